import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { refuseFaultyCharts } from '../check/gate.js';
import { ChartError, InputError } from '../errors.js';
import { NODE } from '../node/host.js';
import { partLoader } from '../parts/loader.js';
import { countFootprint, type FootprintCounter } from '../scenario/footprint.js';
import type { Scenario } from '../scenario/scenario.js';
import { isPipe } from '../workload/trace.js';
import { type InputFile, Inputs, inputFilesOf, pluginFilesOf, simulatorDigest } from './inputs.js';
import { type Change, fingerprintOf, resolvePoint, sha256 } from './point.js';
import { type TraceUse, tracesOf } from './shared-trace.js';
import type { Combination, Space } from './space.js';

/** A combination that has been checked, and is ready to run. */
export interface Point extends Combination {
  /** Equal keys give equal results. */
  key: string;
  fingerprint: string;
  /** For a cache size in percent. */
  footprintBlocks?: number;
  files: InputFile[];
  traces: TraceUse[];
}

export function isRefusal(error: unknown): error is InputError | ChartError {
  return error instanceof InputError || error instanceof ChartError;
}

/** What one run may do, and many may not. */
function refuseUnrepeatable({ workloads, flashCache }: Scenario): void {
  const once = workloads.find(({ files }) => files.some(isPipe));
  if (once) throw new InputError('a pipe cannot be read once for each run. Save the trace to a file.', once.where);
  if (flashCache?.save)
    throw new InputError(
      'flashCache.save: every run would write this file. Give --set flashCache.save=null.',
      flashCache.save.where,
    );
}

/** Checks the combinations of a space, and gives each its key. */
export class Planner {
  readonly inputs: Inputs;
  private readonly simulator = simulatorDigest();
  private readonly pluginFiles: InputFile[];
  private readonly partOf = partLoader(NODE);
  private readonly footprints = new Map<string, number>();

  constructor(
    readonly space: Space,
    private readonly signal?: AbortSignal,
  ) {
    this.inputs = new Inputs(signal);
    this.pluginFiles = pluginFilesOf(space.study.plugins ?? []);
  }

  async resolve({ name, changes }: { name: string; changes: Change[] }): Promise<Scenario> {
    // Checking a large grid takes a while, and Ctrl-C must be heard.
    await setImmediate();
    this.signal?.throwIfAborted();
    try {
      const { space, footprintOf, partOf } = this;
      const scenario = await resolvePoint(space.document, changes, space.study.plugins, { footprintOf, partOf });
      refuseUnrepeatable(scenario);
      refuseFaultyCharts(scenario);
      return scenario;
    } catch (error) {
      if (isRefusal(error)) error.message = error.message.replace(/$/m, () => ` (with ${name})`);
      throw error;
    }
  }

  async plan(combination: Combination): Promise<Point> {
    const scenario = await this.resolve(combination);
    const fingerprint = fingerprintOf(scenario);
    const files = [...inputFilesOf(scenario), ...this.pluginFiles];
    const digests: string[] = [];
    // A glob hides its files' names from the scenario, and a reader may use them.
    for (const file of files) digests.push(basename(file.path), await this.inputs.digestOf(file));
    const key = sha256([this.simulator, fingerprint, ...digests].join());
    const footprintBlocks = scenario.cache?.share?.footprintBlocks;
    return { ...combination, key, fingerprint, footprintBlocks, files, traces: tracesOf(scenario) };
  }

  private readonly footprintOf: FootprintCounter = async (workloads, blockBytes, seed) => {
    const isSeeded = workloads.some(({ settings }) => settings.generator);
    const key = JSON.stringify([workloads, blockBytes, isSeeded && seed]);
    const blocks = this.footprints.get(key) ?? (await countFootprint(workloads, blockBytes, seed, this.signal));
    this.footprints.set(key, blocks);
    return blocks;
  };
}
