import { InputError } from '../errors.js';
import { errorAt, isRecord } from '../input/document.js';
import { formatCount } from '../metrics/format.js';
import { NODE } from '../node/host.js';
import type { Result } from '../results/result.js';
import { openScenario, type ScenarioSource } from '../scenario/load.js';
import { readAxes } from './axes.js';
import { type Comparison, compare, type FailedPoint, type Outcome } from './comparison.js';
import { Planner, type Point } from './plan.js';
import type { StudyOptions } from './point.js';
import { Pool, type PoolOptions } from './pool.js';
import { Space } from './space.js';
import { Store } from './store.js';
import type { Failure } from './worker.js';
import { writeResults } from './write-results.js';

export const MAX_POINTS = 10_000;

export interface SweepOptions extends StudyOptions, PoolOptions {
  /** The folder that keeps the points and the results. Without it nothing is saved. */
  out?: string;
  /** From 0 to 1, for each of the two stages. */
  onProgress?(stage: 'checking' | 'running', share: number): void;
  /** Is told what the user should know before the points run. */
  onNote?(note: string): void;
}

/** A share of the grid, numbered from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** Counts of distinct runs: points that resolve to the same scenario are one. */
export interface Work {
  ran: number;
  reused: number;
  failures: (FailedPoint & Failure)[];
}

export interface SweepResult extends Work {
  /** In grid order. */
  results: Outcome[];
  comparison: Comparison;
  files: string[];
}

interface Plan {
  planner: Planner;
  points: Point[];
  distinct: Point[];
  store?: Store;
}

/** Checks the whole grid, and only then touches the folder. */
async function planSweep(source: ScenarioSource, options: SweepOptions): Promise<Plan> {
  const { trace, set, plugins, out, signal, onProgress, onNote } = options;
  const document = openScenario(NODE, source, options);
  const section = isRecord(document.data) ? document.data.sweep : undefined;
  if (!isRecord(section) || Object.keys(section).length === 0)
    throw errorAt(document, ['sweep'], 'must list values by path, as in "sweep: {cache.size: [1 GiB, 2 GiB]}".');
  const space = await Space.of({ source, trace, set, plugins }, document, readAxes(document, ['sweep'], section));
  if (space.size > MAX_POINTS) {
    const sizes = space.axes.map(({ choices }) => choices.length).join(' × ');
    const problem = `${sizes} points are past the limit of ${formatCount(MAX_POINTS)}. Take fewer values.`;
    throw errorAt(document, ['sweep'], problem);
  }
  const planner = new Planner(space, signal);
  const points: Point[] = [];
  for (let position = 0; position < space.size; position++) {
    points.push(await planner.plan(space.at(space.indicesAt(position))));
    onProgress?.('checking', points.length / space.size);
  }
  for (const note of space.notes) onNote?.(note);
  const distinct = [...new Map(points.map((point) => [point.key, point])).values()];
  return { planner, points, distinct, store: out === undefined ? undefined : new Store(out) };
}

/** Loads the points that are saved and runs the others. */
async function complete(
  { planner, store }: Plan,
  points: Point[],
  options: SweepOptions,
): Promise<{ work: Work; answers: Map<string, Result | Failure | undefined> }> {
  const answers = new Map<string, Result | Failure | undefined>(points.map(({ key }) => [key, store?.load(key)]));
  const missing = points.filter(({ key }) => !answers.get(key));
  if (missing.length > 0) {
    await Pool.lend(planner, missing, options, (pool) =>
      pool.run(missing, {
        onAnswer({ key }, answer) {
          const outcome: Result | Failure = 'json' in answer ? JSON.parse(answer.json) : answer;
          answers.set(key, outcome);
          if (!('error' in outcome)) store?.save(key, outcome);
        },
        onProgress: (done) => options.onProgress?.('running', done / missing.length),
      }),
    );
  }
  const failures = missing.flatMap(({ key, name }) => {
    const answer = answers.get(key);
    return answer && 'error' in answer ? [{ point: name, ...answer }] : [];
  });
  return { work: { ran: missing.length - failures.length, reused: points.length - missing.length, failures }, answers };
}

/**
 * Runs every combination in the scenario's `sweep` section. Bad input rejects before the first point runs. A point that
 * fails does not: it is listed in `failures`.
 *
 * @example
 * const { comparison } = await sweep('server.yaml', { out: 'results', workers: 8 });
 * for (const { labels, estimates } of comparison.rows) console.log(labels, estimates.saving?.mean);
 */
export async function sweep(source: ScenarioSource, options: SweepOptions = {}): Promise<SweepResult> {
  const plan = await planSweep(source, options);
  const { work, answers } = await complete(plan, plan.distinct, options);
  const results = plan.points.map(({ key, name }): Outcome => {
    const answer = answers.get(key) as Result | Failure;
    return 'error' in answer ? { point: name, error: answer.error } : answer;
  });
  const { axes, document } = plan.planner.space;
  const { name = 'Sweep' } = document.data as { name?: string };
  const comparison = compare(name, axes, plan.points, results);
  const files = options.out === undefined ? [] : writeResults(options.out, comparison, results);
  return { ...work, results, comparison, files };
}

/** Runs and saves one share of the grid. A later `sweep` into the same folder writes the results. */
export async function sweepShard(
  source: ScenarioSource,
  { index, count }: Shard,
  options: SweepOptions & { out: string },
): Promise<Work> {
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count))
    throw new InputError('expected I/N with I from 1 to N, such as 1/4.', '--shard');
  const plan = await planSweep(source, options);
  const share = plan.distinct.filter((_, position) => position % count === index - 1);
  return (await complete(plan, share, options)).work;
}

/** Checks the grid as `sweep` does, and counts the runs that it would make. */
export async function countMissing(source: ScenarioSource, options: SweepOptions): Promise<number> {
  const { distinct, store } = await planSweep(source, options);
  return distinct.filter(({ key }) => !store?.load(key)).length;
}
