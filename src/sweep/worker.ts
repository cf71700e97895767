import { ChartError, InputError } from '../errors.js';
import type { Document } from '../input/document.js';
import { displayPath } from '../node/files.js';
import { NODE } from '../node/host.js';
import { type PartLoader, partLoader } from '../parts/loader.js';
import { runScenario } from '../run.js';
import { openScenario } from '../scenario/load.js';
import type { RequestSource } from '../workload/batch.js';
import { type InputFile, inputFilesOf } from './inputs.js';
import { type Change, fingerprintOf, resolvePoint, type Study } from './point.js';
import { openerOf, type SharedTraces } from './shared-trace.js';

/** What all tasks of a sweep have in common. */
export interface Briefing {
  id: string;
  study: Study;
  traces: SharedTraces;
}

export interface Task {
  /** Its id is enough for a thread whose last task had the same. Any other thread answers nothing. */
  briefing: Briefing | Briefing['id'];
  changes: Change[];
  fingerprint: string;
  footprintBlocks?: number;
  files: InputFile[];
  /** Ends the workload after this many requests. */
  firstRequests?: number;
  /** One shared cell, from 0 to 1. */
  progress: Float32Array;
}

export interface Failure {
  error: string;
  isBadInput: boolean;
}

/** A result comes back as JSON, so that a fresh one and a saved one are alike in every way. */
export type Answer = { json: string } | Failure;

/** The document is read once, so that the scenario file may be edited while its sweep runs. */
let current: (Briefing & { partOf: PartLoader; document?: Document }) | undefined;

async function* firstOf(source: RequestSource, requests: number): RequestSource {
  let left = requests;
  for await (const batch of source) {
    batch.length = Math.min(batch.length, left);
    left -= batch.length;
    batch.progress = 1 - left / requests;
    yield batch;
    if (left === 0) return;
  }
}

export default async function runTask(task: Task): Promise<Answer | undefined> {
  const { briefing, changes, fingerprint, footprintBlocks = 0, files, firstRequests, progress } = task;
  if (typeof briefing === 'string') {
    if (current?.id !== briefing) return undefined;
  } else if (current?.id !== briefing.id) current = { ...briefing, partOf: partLoader(NODE) };
  const { study, traces, partOf } = current;
  try {
    current.document ??= openScenario(NODE, study.source, study);
    const lookups = { partOf, footprintOf: async () => footprintBlocks };
    const scenario = await resolvePoint(current.document, changes, study.plugins, lookups);
    if (fingerprintOf(scenario) !== fingerprint)
      throw new InputError('the scenario or a part changed after it was checked. Run the command again.');
    const added = inputFilesOf(scenario).find(({ path }) => !files.some((known) => known.path === path));
    if (added) throw new InputError(`${displayPath(added.path)} appeared after the check. Run the command again.`);
    const open = openerOf(traces);
    const result = await runScenario(scenario, {
      openWorkload: firstRequests ? (workload, seed) => firstOf(open(workload, seed), firstRequests) : open,
      observe: ({ progress$ }) => progress$.subscribe((share) => progress.fill(share || 0)),
    });
    return { json: JSON.stringify(result) };
  } catch (error) {
    const isBadInput = error instanceof InputError;
    return { error: isBadInput || error instanceof ChartError ? error.message : String(error), isBadInput };
  }
}
