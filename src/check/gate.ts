import { ChartError } from '../errors.js';
import type { Part } from '../parts/part.js';
import { partsOf, type Scenario } from '../scenario/scenario.js';
import { describeFinding } from './finding.js';
import { prove } from './prove.js';

/** The points of a sweep share most of their parts. */
const proven = new WeakSet<Part>();

/** Throws a `ChartError` with the errors that `check` finds in the first faulty chart of a scenario. Nothing is run. */
export function refuseFaultyCharts(scenario: Scenario): void {
  for (const part of Object.values(partsOf(scenario))) {
    if (proven.has(part)) continue;
    const { errors } = prove(part);
    if (errors.length > 0) throw new ChartError(errors.map(describeFinding).join('\n'));
    proven.add(part);
  }
}
