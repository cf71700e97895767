import * as z from 'zod';
import { FORMATS } from './formats/index.js';

/** The keys of a workload that say which trace to read, and how. */
export const traceOptions = {
  trace: z.string().min(1).optional(),
  format: z.enum(FORMATS.map((format) => format.name)).optional(),
};

export type TraceOptions = z.output<z.ZodObject<typeof traceOptions>>;
