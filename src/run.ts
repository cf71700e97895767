import { refuseFaultyCharts } from './check/gate.js';
import { InputError } from './errors.js';
import { suggest } from './input/spelling.js';
import type { LogOptions } from './logs/write-log.js';
import { type LoadOptions, loadScenario, type ScenarioSource } from './scenario/load.js';
import type { Scenario } from './scenario/scenario.js';
import type { InternalOptions, SimulationOptions } from './simulation/options.js';
import type { Result } from './simulation/result.js';
import { simulate } from './simulation/simulate.js';
import { ENGINES } from './statechart/engine.js';

export interface RunOptions extends LoadOptions, SimulationOptions {
  /** Writes each change of state to a file. */
  log?: LogOptions;
  /** A folder for `result.json` and `report.html`. Recording the timeline slows the run. */
  out?: string;
}

/**
 * Runs one simulation. Bad input rejects with an `InputError`, and a faulty chart with a `ChartError`.
 *
 * @example
 * const result = await run('storage-server', { trace: 'hm_0.csv', set: { 'cache.policy': 'lru' } });
 * console.log(result.energyJ.total, result.cache.hitRate);
 */
export async function run(source: ScenarioSource, options: RunOptions = {}): Promise<Result> {
  const scenario = await loadScenario(source, options);
  const { log, out } = options;
  async function start(watched: SimulationOptions): Promise<Result> {
    if (!log) return runScenario(scenario, watched);
    const { logRun } = await import('./logs/write-log.js');
    return logRun(scenario, log, watched, (logged) => runScenario(scenario, logged));
  }
  if (out === undefined) return start(options);
  const { reportRun } = await import('./report/write-run.js');
  return reportRun(scenario, out, options, start);
}

/** The one way in to the simulator, for `run`, `sweep` and `tune` alike. */
export function runScenario(scenario: Scenario, options: InternalOptions = {}): Promise<Result> {
  const { engine = 'compiled', inspect } = options;
  if (!ENGINES.includes(engine)) throw new InputError(`there is no engine "${engine}". ${suggest(engine, ENGINES)}`);
  if (inspect && engine !== 'xstate')
    throw new InputError('an inspector needs live actors. Set the engine to "xstate".');
  refuseFaultyCharts(scenario);
  return simulate(scenario, options);
}
