import { InputError } from '../errors.js';
import type { LatencyFigures } from '../metrics/latency.js';
import type { Result } from '../results/result.js';
import { wearPerYear, type Yearly } from '../results/yearly.js';
import { refusedTimeouts } from '../scenario/allowed.js';
import type { FailedPoint } from '../sweep/comparison.js';
import { isBehind, warningsOf } from '../sweep/metrics.js';
import { isRefusal, type Planner } from '../sweep/plan.js';
import type { Job, Pool } from '../sweep/pool.js';
import type { Combination } from '../sweep/space.js';
import type { Answer } from '../sweep/worker.js';
import { type Limit, limitRatio } from './limit.js';
import type { Score } from './search.js';
import type { Part } from './split.js';

/** One setting, measured on one part of the workload. */
export interface Trial extends Score {
  name: string;
  /** Its values by dotted path, as `run` takes them. */
  set: Record<string, unknown>;
  meetsLimits: boolean;
  /** What power managers that knew the future would have saved on the same idle gaps. */
  aboveOptimumJ: number;
  latencyS: LatencyFigures;
  delayedShare: number;
  yearly: Yearly;
  /** By names such as `startStopsPerYear`, of the device that wears most. */
  wear: Record<string, number>;
  /** Whether over 1% of the requests were unfinished, so that `latencyS` is too low. */
  isBehind: boolean;
  /** Whether its policy knows the future. */
  isOffline: boolean;
  warnings: string[];
}

/** Runs settings on the pool, and keeps count. */
export class Trials {
  runs = 0;
  readonly failures: FailedPoint[] = [];
  readonly skipped: FailedPoint[] = [];

  constructor(
    private readonly planner: Planner,
    private readonly pool: Pool,
    private readonly limits: Limit[],
    private readonly onProgress: (runs: number) => void,
  ) {}

  /** Gives nothing for a setting that fails, or whose values do not go together. */
  async run(combinations: Combination[], part: Part): Promise<({ trial: Trial; result: Result } | undefined)[]> {
    const jobs: Job[] = [];
    const answers = new Map<string, Answer>();
    for (const combination of combinations) {
      try {
        const [refusal] =
          combination.changes.length > 0 ? refusedTimeouts(await this.planner.resolve(combination)) : [];
        if (refusal) throw new InputError(refusal.message);
        const point = await this.planner.plan({ ...combination, changes: [...combination.changes, ...part.changes] });
        jobs.push({ ...point, firstRequests: part.firstRequests });
      } catch (error) {
        if (!isRefusal(error)) throw error;
        this.skipped.push({ point: combination.name, error: error.message });
      }
    }
    await this.pool.run(jobs, {
      onAnswer: ({ name }, answer) => answers.set(name, answer),
      onProgress: (done) => this.onProgress(this.runs + done),
    });
    this.runs += jobs.length;
    return combinations.map((combination) => {
      const answer = answers.get(combination.name);
      if (answer && 'json' in answer) return this.judge(combination, JSON.parse(answer.json));
      if (answer) this.failures.push({ point: combination.name, error: answer.error });
      return undefined;
    });
  }

  private judge({ name, changes, isOffline = false }: Combination, result: Result): { trial: Trial; result: Result } {
    const ratio = limitRatio(result, this.limits);
    const trial: Trial = {
      name,
      set: Object.fromEntries(changes.map(({ path, value }) => [path, value])),
      meetsLimits: ratio <= 1,
      limitRatio: ratio,
      energyJ: result.energyJ.total,
      aboveOptimumJ: result.devices.reduce((sum, device) => sum + device.aboveOptimumJ, 0),
      latencyS: result.requests.latencyS,
      delayedShare: result.requests.delayedShare,
      yearly: result.yearly,
      wear: wearPerYear(result.devices),
      isBehind: isBehind(result),
      isOffline,
      warnings: warningsOf(result),
    };
    return { trial, result };
  }
}

/** The trials that no other beats in both energy and latency, by rising latency. */
export function tradeOffs(trials: Trial[], figure: keyof LatencyFigures): Trial[] {
  const measured = trials.filter((trial) => !trial.isBehind);
  const curve: Trial[] = [];
  for (const trial of measured.sort((a, b) => a.latencyS[figure] - b.latencyS[figure] || a.energyJ - b.energyJ))
    if (curve.every(({ energyJ }) => trial.energyJ < energyJ)) curve.push(trial);
  return curve;
}
