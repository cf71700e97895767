import { InputError } from '../errors.js';
import { errorAt } from '../input/document.js';
import { NODE } from '../node/host.js';
import { prepareRunFolder } from '../node/run-folder.js';
import { scopeOf } from '../report/scope.js';
import type { Result } from '../results/result.js';
import { openScenario, type ScenarioSource } from '../scenario/load.js';
import { hasHardware } from '../scenario/scenario.js';
import type { Axis } from '../sweep/axes.js';
import type { FailedPoint } from '../sweep/comparison.js';
import { isRefusal, Planner } from '../sweep/plan.js';
import type { StudyOptions } from '../sweep/point.js';
import { Pool, type PoolOptions } from '../sweep/pool.js';
import { type Combination, Space } from '../sweep/space.js';
import { type Advice, adviceOn, neversIn, type Tried } from './advice.js';
import { keptToAllowed } from './allowed.js';
import { checkWearLimits, type GoalOptions, readGoal } from './goal.js';
import { type Limit, tradedLatency } from './limit.js';
import { reportTuning } from './report.js';
import { byMerit, Search, type Setting } from './search.js';
import { splitWorkload } from './split.js';
import { type Trial, Trials, tradeOffs } from './trials.js';
import { sectionsAsYaml } from './yaml.js';

const [LEAST_RUNS, MOST_RUNS] = [10, 120];
const AS_WRITTEN: Combination = { name: 'the scenario as written', indices: [], labels: [], changes: [] };

export interface TuneOptions extends StudyOptions, PoolOptions, GoalOptions {
  /** From 0 to 1. */
  onProgress?(stage: 'searching', share: number): void;
  onNote?(note: string): void;
  /** A folder for the `result.json` and the `report.html` of the best setting, on the whole workload. */
  out?: string;
}

export interface TuneResult extends Advice {
  version: 1;
  limits: Limit[];
  /** The number of combinations, and how many simulations were run in all. */
  settings: number;
  runs: number;
  /** The part of the workload that `best`, `tradeOffs` and `trials` were measured on. */
  chosenOn: string;
  /** The least energy within the limits or, if `best.meetsLimits` is false, the nearest to them. */
  best: Trial;
  /** `best` with each offline policy that was listed. These cannot be deployed, and so are not chosen. */
  bounds: Trial[];
  /** What the total energy covers, in words. */
  scope: string;
  /** The scenario's sections that `best` changes, whole. */
  yaml: string;
  /** `best` on the rest of the workload, and the scenario as written if that can run. */
  heldOut?: { on: string; best: Trial; asWritten?: Trial; result: Result };
  /** The trials that no other beats in both energy and latency, by rising latency. */
  tradeOffs: Trial[];
  trials: Trial[];
  /** Runs that went wrong, and settings whose values do not go together. */
  failures: FailedPoint[];
  skipped: FailedPoint[];
}

/**
 * Shows a mistaken value before the search starts, and gives a combination that can run. Some values do not go together,
 * such as two equal timeouts, so each is tried beside the first, the last and the middle values of the other axes.
 */
async function checkValues(planner: Planner): Promise<Combination> {
  const { space } = planner;
  const companions = [0, 1, 0.5].map((share) =>
    space.axes.map(({ choices }) => Math.floor(share * (choices.length - 1))),
  );
  async function firstSound(settings: Setting[]): Promise<Combination> {
    const refusals: Error[] = [];
    for (const combination of settings.map((setting) => space.at(setting))) {
      try {
        await planner.resolve(combination);
        return combination;
      } catch (error) {
        if (!isRefusal(error)) throw error;
        refusals.push(error);
      }
    }
    throw refusals[0];
  }
  let sound: Combination | undefined;
  for (const [axis, { choices }] of space.axes.entries()) {
    for (const index of choices.keys())
      sound = await firstSound(
        [...companions, ...(sound ? [sound.indices] : [])].map((others) => others.with(axis, index)),
      );
  }
  return sound ?? firstSound(companions);
}

/** The combinations that differ from this one on one axis, and in whether their policy is offline. */
function counterparts(space: Space, { indices, isOffline }: Combination): Combination[] {
  const near = space.axes.flatMap(({ choices }, axis) =>
    choices.map((_, index) => space.at(indices.with(axis, index))),
  );
  return near.filter((other) => other.isOffline !== isOffline);
}

/**
 * Searches for the setting with the least energy within limits on latency and wear. It chooses on the first part of the workload,
 * and measures its choice on the rest.
 *
 * @example
 * const { yaml, heldOut } = await tune('laptop.yaml', {
 *   limit: 'p99 <= 50 ms',
 *   vary: { 'storage.timeouts.standby': { from: '1 s', to: '512 s', factor: 2 } },
 * });
 */
export async function tune(source: ScenarioSource, options: TuneOptions = {}): Promise<TuneResult> {
  const { trace, set, plugins, signal, onProgress, onNote } = options;
  const document = openScenario(NODE, source, options);
  const { axes, limits, share, maxRuns, notes } = readGoal(document, options);
  const allowed: Axis[] = [];
  for (const axis of axes) allowed.push(await keptToAllowed(document, axis, plugins, onNote));
  const space = await Space.of({ source, trace, set, plugins }, document, allowed);
  const planner = new Planner(space, signal);
  const first = await checkValues(planner);
  const scenario = await planner.resolve(first);
  if (!hasHardware(scenario))
    throw errorAt(document, [], 'there is no energy to save. Add "memory", "storage" or "network".');
  if (scenario.workloads.length === 0) throw errorAt(document, ['workload'], 'is missing. Give one to tune for.');
  checkWearLimits(document, scenario, limits);
  if (options.out !== undefined) prepareRunFolder(options.out);
  const split = await splitWorkload(scenario, share, signal);
  for (const note of [...notes, ...space.notes]) onNote?.(note);

  const checkRuns = split.rest ? 2 : 0;
  const isTiny = space.size <= LEAST_RUNS;
  const quarter = Math.min(MOST_RUNS, Math.max(LEAST_RUNS, Math.floor(space.size / 4)));
  const runs = Math.min(space.size + checkRuns, maxRuns ?? (isTiny ? space.size + checkRuns : quarter));
  const online = first.isOffline ? counterparts(space, first).at(0) : first;
  const boundRuns = online ? Math.min(counterparts(space, online).length, (runs - checkRuns) >> 1) : 0;
  return Pool.lend(planner, new Array(runs).fill(await planner.plan(first)), options, async (pool) => {
    const trials = new Trials(planner, pool, limits, (done) => onProgress?.('searching', done / runs));
    const tried: (Tried & { combination: Combination })[] = [];
    await new Search({
      values: space.axes.map(({ choices }) => choices.map(({ value }) => value)),
      canonical(setting) {
        const { labels, isOffline } = space.at(setting);
        return online && isOffline ? undefined : labels.map((label, axis) => (label === null ? 0 : setting[axis]));
      },
      runsLeft: () => runs - checkRuns - boundRuns - trials.runs,
      async score(settings) {
        const combinations = settings.map((setting) => space.at(setting));
        const found = await trials.run(combinations, split.first);
        for (const [index, one] of found.entries()) if (one) tried.push({ ...one, combination: combinations[index] });
        return found.map((one) => one?.trial);
      },
    }).run();
    // A timer that never fires is no better than none.
    const [best] = tried.toSorted((a, b) => byMerit(a.trial, b.trial) || neversIn(b.trial) - neversIn(a.trial));
    if (!best) throw new InputError(`no setting could be run. ${[...trials.failures, ...trials.skipped][0].error}`);

    const offline = counterparts(space, best.combination).slice(0, boundRuns);
    const bounds = (await trials.run(offline, split.first)).flatMap((one) => one?.trial ?? []);
    const [chosen, asWritten] = split.rest ? await trials.run([best.combination, AS_WRITTEN], split.rest) : [];
    const chosenScenario = await planner.resolve(best.combination);
    const tuned: TuneResult = {
      version: 1,
      limits: limits,
      ...adviceOn(chosenScenario, best, tried),
      settings: space.size,
      runs: trials.runs,
      chosenOn: split.first.description,
      best: best.trial,
      bounds,
      scope: scopeOf([scenario.settings]),
      yaml: sectionsAsYaml(document, best.combination.changes),
      heldOut: split.rest &&
        chosen && {
          on: split.rest.description,
          best: chosen.trial,
          asWritten: asWritten?.trial,
          result: chosen.result,
        },
      tradeOffs: tradeOffs(
        tried.map(({ trial }) => trial),
        tradedLatency(limits),
      ),
      trials: [...tried.map(({ trial }) => trial), ...bounds],
      failures: trials.failures,
      skipped: trials.skipped,
    };
    if (options.out !== undefined) await reportTuning(chosenScenario, tuned, options.out, signal);
    return tuned;
  });
}
