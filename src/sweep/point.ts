import { createHash } from 'node:crypto';
import type { Document, Origin } from '../input/document.js';
import { NODE } from '../node/host.js';
import { type LoadOptions, type Lookups, resolveScenario, type ScenarioSource } from '../scenario/load.js';
import { withValue } from '../scenario/overrides.js';
import { partsOf, type Scenario } from '../scenario/scenario.js';

/** Plugins are paths here, since each worker thread loads its own copy. */
export interface StudyOptions extends LoadOptions {
  plugins?: string[];
}

/** What all points start from, in a form that can be sent to a worker. */
export interface Study extends StudyOptions {
  source: ScenarioSource;
}

/** One value of a point, with the place that gave it. */
export interface Change {
  path: string;
  value: unknown;
  origin: Origin;
}

export function withChanges(document: Document, changes: Change[]): Document {
  return changes.reduce((changed, { path, value, origin }) => withValue(changed, path, value, origin), document);
}

export function resolvePoint(
  document: Document,
  changes: Change[],
  plugins?: string[],
  lookups?: Lookups,
): Promise<Scenario> {
  return resolveScenario(NODE, withChanges(document, changes), plugins, lookups);
}

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Stands for the resolved scenario and its parts. */
export function fingerprintOf(scenario: Scenario): string {
  const parts = Object.entries(partsOf(scenario)).map(([group, part]) => [group, part.figures]);
  return sha256(JSON.stringify([scenario.settings, parts, scenario.cache?.share]));
}
