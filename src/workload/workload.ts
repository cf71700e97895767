import { type Document, errorAt, type Path } from '../input/document.js';
import { inKnownCase, suggest } from '../input/spelling.js';
import { validate } from '../input/validate.js';
import type { RequestSource } from './batch.js';
import { GENERATORS } from './generators/index.js';
import type { WorkloadSettings } from './schema.js';
import { readTrace } from './trace.js';
import { conflictIn, traceOptions } from './trace-options.js';

export interface Workload {
  settings: WorkloadSettings;
  /** The index of the storage group that holds its volumes. */
  storage: number;
  /** The folder that a relative trace path starts from. */
  directory: string;
  /** Where the workload stands in the scenario, for messages. */
  where: string;
}

export function resolveWorkload(
  document: Document,
  settings: WorkloadSettings,
  index: number,
  groups: string[],
): Workload {
  const path: Path = ['workload', index];
  const { trace, generator, storage = groups[0] } = settings;
  if (!trace === !generator) throw errorAt(document, path, 'give exactly one of "trace" and "generator".');
  if (settings.clients && settings.replay !== 'closed') {
    throw errorAt(document, [...path, 'clients'], 'only closed replay has clients. Add "replay: closed".');
  }
  if (storage !== undefined && !groups.includes(storage)) {
    throw errorAt(
      document,
      [...path, 'storage'],
      `there is no storage group "${storage}". ${suggest(storage, groups)}`,
    );
  }
  if (generator) {
    const stray = [...Object.keys(traceOptions), 'rate'].find((key) => Reflect.get(settings, key) !== undefined);
    if (stray) throw errorAt(document, [...path, stray], "belongs to a trace. A generator's options stand inside it.");
    const names = Object.keys(GENERATORS);
    generator.name = inKnownCase(generator.name, names);
    if (!names.includes(generator.name)) {
      throw errorAt(
        document,
        [...path, 'generator'],
        `there is no generator "${generator.name}". ${suggest(generator.name, names)}`,
      );
    }
    settings.generator = validate(GENERATORS[generator.name].options, document, [...path, 'generator'], generator);
  }
  const conflict = conflictIn(settings);
  if (conflict) throw errorAt(document, [...path, conflict[0]], conflict[1]);
  const { where, directory } = document.origin([...path, trace ? 'trace' : 'generator']);
  return { settings, storage: Math.max(0, groups.indexOf(storage)), directory, where };
}

/** A workload's requests as its trace or generator gives them, before speed-up, start and rate. */
export function openWorkload({ settings, directory, where }: Workload, seed: number): RequestSource {
  const { generator } = settings;
  return generator ? GENERATORS[generator.name].generate(generator, seed) : readTrace(settings, directory, where);
}
