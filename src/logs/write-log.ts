import { extname, resolve } from 'node:path';
import { InputError } from '../errors.js';
import { fromData } from '../input/document.js';
import { time } from '../input/schema.js';
import { validate } from '../input/validate.js';
import type { Scenario } from '../scenario/scenario.js';
import type { LiveRun, SimulationOptions } from '../simulation/options.js';
import type { Result } from '../simulation/result.js';
import { chooseDevices, devicesOf, type LoggedDevice } from './devices.js';
import { DraftFile, isSameFile } from './draft-file.js';
import { LOG_FORMATS } from './formats.js';
import { Recorder } from './recorder.js';
import { Spool } from './spool.js';
import { secondsText } from './time.js';

export interface LogOptions {
  /** Its ending chooses the format: `.csv`, `.vcd` or `.json`. */
  file: string;
  /** Ids such as `disk0`, or groups such as `disk`. All devices if left out. */
  devices?: string[];
  /** Times such as `10 s`, from the start of the run. With neither, the log leaves out the warm-up as the result does. */
  from?: string;
  to?: string;
}

/** Reads the time that a flag gives. */
export function flagNs(flag: string, text: string): number {
  return validate(time, fromData(text, { where: flag, directory: '.' })).ns;
}

/** Streams the transitions of the run that `start` makes. If the run or the writing fails, no file is changed. */
export async function logRun(
  scenario: Scenario,
  log: LogOptions,
  options: SimulationOptions,
  start: (options: SimulationOptions) => Promise<Result>,
): Promise<Result> {
  const formatOf = LOG_FORMATS[extname(log.file).toLowerCase()];
  if (!formatOf) throw new InputError('end the name with .csv, .vcd (GTKWave) or .json (Perfetto).', '--log');
  const warmup = log.from === undefined && log.to === undefined ? scenario.settings.run.warmup : undefined;
  const fromNs = warmup && 'ns' in warmup ? warmup.ns : flagNs('--log-from', log.from ?? '0 s');
  const toNs = log.to === undefined ? Number.POSITIVE_INFINITY : flagNs('--log-to', log.to);
  if (toNs <= fromNs) throw new InputError('must be later than the start of the log.', '--log-to');
  const devices = devicesOf(scenario);
  if (devices.length === 0) throw new InputError('the scenario has no memory, storage or network to log.', '--log');
  const chosen = chooseDevices(devices, log.devices);
  refuseOwnTrace(scenario, log.file);

  const file = new DraftFile(log.file);
  const recorderFrom = (startNs: number): Recorder => new Recorder(formatOf(chosen), file, startNs, toNs);
  let spool: Spool | undefined;
  try {
    // When a warm-up of so many requests ended is known only from the result.
    if (warmup && !('ns' in warmup)) spool = new Spool(log.file);
    let recorder = recorderFrom(fromNs);
    const { result, endNs } = await follow(chosen, spool ?? recorder, options, start);
    if (spool) {
      recorder = recorderFrom(measuredFromNs(result, endNs));
      spool.replay(recorder);
    }
    if (endNs < fromNs) result.warnings.push(`the run ended at ${secondsText(endNs)} s, before the log was to start.`);
    recorder.finish(endNs);
    file.commit();
    return result;
  } finally {
    spool?.close();
    file.discard();
  }
}

/** Makes the run, and tells `listener` of each change of these devices. If the listener fails, so does the run. */
async function follow(
  devices: LoggedDevice[],
  listener: Pick<Recorder, 'record'>,
  options: SimulationOptions,
  start: (options: SimulationOptions) => Promise<Result>,
): Promise<{ result: Result; endNs: number }> {
  const statesOf = ({ chart }: LoggedDevice): Map<string, number> =>
    new Map(chart.states.map(({ name }, index) => [name, index]));
  const indexes = new Map(devices.map((logged, device) => [logged.id, { device, states: statesOf(logged) }]));
  const stop = new AbortController();
  const relay = (): void => stop.abort(options.signal?.reason);
  if (options.signal?.aborted) relay();
  options.signal?.addEventListener('abort', relay);
  let live: LiveRun | undefined;
  function observe(run: LiveRun): void {
    live = run;
    run.changes$.subscribe(({ timeNs, device, state }) => {
      const index = indexes.get(device);
      // RxJS would not pass an error on to the run.
      try {
        if (index && !stop.signal.aborted) listener.record(timeNs, index.device, index.states.get(state) as number);
      } catch (error) {
        stop.abort(error);
      }
    });
    options.observe?.(run);
  }
  try {
    const result = await start({ ...options, observe, signal: stop.signal });
    stop.signal.throwIfAborted();
    return { result, endNs: live?.nowNs() ?? 0 };
  } finally {
    options.signal?.removeEventListener('abort', relay);
  }
}

/** Rounding must not put it later than it was, or the log would lose what the first measured request set off. */
function measuredFromNs({ durationS }: Result, endNs: number): number {
  const [roughNs, slackNs] = [endNs - durationS * 1e9, 4 * Number.EPSILON * endNs];
  return Math.max(0, Math.abs(roughNs - Math.round(roughNs)) <= slackNs ? Math.round(roughNs) : roughNs - slackNs);
}

/** Both are CSV files, and the log would take the trace's place. */
function refuseOwnTrace({ settings, document }: Scenario, file: string): void {
  for (const [index, workload] of (settings.workload ?? []).entries()) {
    const { directory } = document.origin(['workload', index, 'trace']);
    const paths = [workload.trace ?? []].flat().map((trace) => resolve(directory, trace));
    if (paths.some((path) => isSameFile(path, file)))
      throw new InputError(`${file} is the trace of this run. Choose another name.`, '--log');
  }
}
