import * as z from 'zod';
import { count, named, rate, section, size, time } from '../input/schema.js';
import { traceOptions } from './trace-options.js';

export const workloadSchema = section({
  name: z.string().optional(),
  ...traceOptions,
  generator: named.optional(),
  /** Spaces the requests of a trace that has no times. */
  rate: rate.optional(),
  speedup: z.number().positive().default(1),
  replay: z.enum(['open', 'closed']).default('open'),
  /** In closed replay, how many requests may be under way at once. */
  clients: count.max(65536).optional(),
  /** From the start of the run or, with `after`, from the end of the workload that it names. */
  start: time.optional(),
  after: z.string().optional(),
  storage: z.string().optional(),
  /** Workloads share blocks only if they have the same one, or none. */
  dataset: z.union([z.string(), z.int().transform(String)]).optional(),
  /** For policies that group blocks by file: each stretch of this size in a volume counts as one. */
  fileSize: size.optional(),
});

export type WorkloadSettings = z.output<typeof workloadSchema>;
