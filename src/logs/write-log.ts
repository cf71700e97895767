import { existsSync, realpathSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { InputError } from '../errors.js';
import { fromData } from '../input/document.js';
import { time } from '../input/schema.js';
import { validate } from '../input/validate.js';
import type { Scenario } from '../scenario/scenario.js';
import type { LiveRun, SimulationOptions } from '../simulation/options.js';
import type { Result } from '../simulation/result.js';
import { chooseDevices, devicesOf, type LoggedDevice } from './devices.js';
import { DraftFile } from './draft-file.js';
import { LOG_FORMATS, type LogFormat } from './formats.js';
import { secondsText } from './time.js';

export interface LogOptions {
  /** Its ending chooses the format: `.csv`, `.vcd` or `.json`. */
  file: string;
  /** Ids such as `disk0`, or groups such as `disk`. All devices if left out. */
  devices?: string[];
  /** Times such as `10 s`, from the start of the run. */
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
  const fromNs = flagNs('--log-from', log.from ?? '0 s');
  const toNs = log.to === undefined ? Number.POSITIVE_INFINITY : flagNs('--log-to', log.to);
  if (toNs <= fromNs) throw new InputError('must be later than the start of the log.', '--log-to');
  const devices = devicesOf(scenario);
  if (devices.length === 0) throw new InputError('the scenario has no memory, storage or network to log.', '--log');
  const chosen = chooseDevices(devices, log.devices);
  refuseOwnTrace(scenario, log.file);

  const file = new DraftFile(log.file);
  const stop = new AbortController();
  const recorder = new Recorder(chosen, formatOf(chosen), file, fromNs, toNs);
  const relay = (): void => stop.abort(options.signal?.reason);
  if (options.signal?.aborted) relay();
  options.signal?.addEventListener('abort', relay);
  let live: LiveRun | undefined;
  function observe(run: LiveRun): void {
    live = run;
    run.changes$.subscribe(({ timeNs, device, state }) => {
      // RxJS would not pass an error on to the run.
      try {
        if (!stop.signal.aborted) recorder.record(timeNs, device, state);
      } catch (error) {
        stop.abort(error);
      }
    });
    options.observe?.(run);
  }
  try {
    const result = await start({ ...options, observe, signal: stop.signal });
    stop.signal.throwIfAborted();
    const endNs = live?.nowNs() ?? 0;
    if (endNs < fromNs) result.warnings.push(`the run ended at ${secondsText(endNs)} s, before the log was to start.`);
    recorder.finish(endNs);
    file.commit();
    return result;
  } finally {
    options.signal?.removeEventListener('abort', relay);
    file.discard();
  }
}

/** Both are CSV files, and the log would take the trace's place. */
function refuseOwnTrace({ settings, document }: Scenario, file: string): void {
  if (!existsSync(file)) return;
  for (const [index, workload] of (settings.workload ?? []).entries()) {
    const { directory } = document.origin(['workload', index, 'trace']);
    const paths = [workload.trace ?? []].flat().map((trace) => resolve(directory, trace));
    if (paths.some((path) => existsSync(path) && realpathSync(path) === realpathSync(file)))
      throw new InputError(`${file} is the trace of this run. Choose another name.`, '--log');
  }
}

/** Passes on the changes of some devices in a range of time. The range opens with the state that each is in. */
class Recorder {
  private readonly indexes: Map<string, { device: number; states: Map<string, number> }>;
  /** The state of each device, until the range opens. */
  private before: Map<number, number> | undefined = new Map();

  constructor(
    devices: LoggedDevice[],
    private readonly format: LogFormat,
    private readonly file: DraftFile,
    private readonly fromNs: number,
    private readonly toNs: number,
  ) {
    const statesOf = ({ chart }: LoggedDevice): Map<string, number> =>
      new Map(chart.states.map(({ name }, index) => [name, index]));
    this.indexes = new Map(devices.map((logged, device) => [logged.id, { device, states: statesOf(logged) }]));
  }

  record(timeNs: number, id: string, name: string): void {
    const index = this.indexes.get(id);
    if (!index || timeNs > this.toNs) return;
    const state = index.states.get(name) as number;
    if (timeNs < this.fromNs) this.before?.set(index.device, state);
    else {
      this.open(this.fromNs);
      this.file.write(this.format.change(timeNs, index.device, state));
    }
  }

  finish(endNs: number): void {
    this.open(Math.min(this.fromNs, endNs));
    this.file.write(this.format.tail(Math.min(this.toNs, endNs)));
  }

  private open(timeNs: number): void {
    if (!this.before) return;
    this.file.write(this.format.head);
    for (const [device, state] of this.before) this.file.write(this.format.change(timeNs, device, state));
    this.before = undefined;
  }
}
