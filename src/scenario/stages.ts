import { type Document, errorAt } from '../input/document.js';
import { suggest } from '../input/spelling.js';
import type { Settings } from './schema.js';

/** A workload may start `after` an earlier one. Both must replay closed, since only then is an end not known ahead. */
export function checkStages(document: Document, { workload: workloads = [] }: Settings): void {
  for (const [index, { name, after, replay }] of workloads.entries()) {
    const earlier = workloads.slice(0, index);
    if (name !== undefined && earlier.some((other) => other.name === name)) {
      throw errorAt(document, ['workload', index, 'name'], 'another workload has this name. Choose a new one.');
    }
    if (after === undefined) continue;
    const at = ['workload', index, 'after'];
    const leader = earlier.find((other) => other.name === after);
    if (!leader)
      throw errorAt(
        document,
        at,
        `no workload above is named "${after}". ${suggest(
          after,
          earlier.flatMap((other) => other.name ?? []),
        )}`,
      );
    if (replay !== 'closed' || leader.replay !== 'closed') {
      throw errorAt(document, at, 'needs "replay: closed" on both workloads. In open replay, give a "start" time.');
    }
  }
}
