import { loadPlugins, type Plugin } from '../cache/plugins.js';
import { type Document, errorAt, fromData } from '../input/document.js';
import { openNamed } from '../input/files.js';
import { givenBy, type Host } from '../input/host.js';
import { validate } from '../input/validate.js';
import type { PartLoader } from '../parts/loader.js';
import { loadPart } from '../parts/part.js';
import { checkPageCache, resolveCache } from './cache.js';
import { resolveFlashCache } from './flash-cache.js';
import { countFootprint, type FootprintCounter } from './footprint.js';
import { resolveGroups, resolveMemory } from './hardware.js';
import { withTrace, withValue } from './overrides.js';
import { resolveRules } from './rules.js';
import { partsOf, type Scenario } from './scenario.js';
import { type ScenarioInput, scenarioSchema } from './schema.js';
import { resolveStorage } from './storage.js';
import { checkStages, resolveWorkload } from './workload.js';

/** A scenario file's path, a built-in scenario's name, or the scenario itself. */
export type ScenarioSource = string | ScenarioInput;

export interface LoadOptions {
  /** Replaces the workload's trace or generator. */
  trace?: string | string[];
  /** Values by dotted path, such as `{ 'cache.size': '2 GiB' }`. `null` removes a key. */
  set?: Record<string, unknown>;
  /** Cache policies of your own: module paths, or the policies themselves. */
  plugins?: readonly Plugin[];
}

/** A sweep brings its own, to do once what is alike for its points. */
export interface Lookups {
  footprintOf?: FootprintCounter;
  partOf?: PartLoader;
}

/** The scenario's text with the user's overrides in place, not yet checked. */
export function openScenario(host: Host, source: ScenarioSource, { trace, set = {} }: LoadOptions = {}): Document {
  let document =
    typeof source === 'string' ? openNamed(host, 'scenario', source, givenBy()) : fromData(source, givenBy('scenario'));
  if (trace !== undefined) document = withTrace(document, trace, givenBy('--trace'));
  for (const [path, value] of Object.entries(set)) {
    document = withValue(document, path, value, givenBy(`--set ${path}`));
  }
  return document;
}

export async function resolveScenario(
  host: Host,
  document: Document,
  plugins: LoadOptions['plugins'] = [],
  { footprintOf = countFootprint, partOf = (...choice) => loadPart(host, ...choice) }: Lookups = {},
): Promise<Scenario> {
  const { sweep: _sweep, tune: _tune, ...settings } = validate(scenarioSchema, document);
  const { warmup, until, measure } = settings.run;
  if (!settings.workload && !until) {
    throw errorAt(
      document,
      ['workload'],
      'is missing. Give a workload, or "run: {until: TIME}" to let the hardware idle.',
    );
  }
  if (until?.ns === 0) throw errorAt(document, ['run', 'until'], 'must be above zero.');
  if (until && warmup && 'ns' in warmup && warmup.ns >= until.ns) {
    throw errorAt(document, ['run', 'warmup'], 'must be shorter than "until", or nothing is left to measure.');
  }
  if (measure?.includes('clustering') && !settings.memory)
    throw errorAt(document, ['run', 'measure'], 'clustering is a measure of ranks. Add a "memory" section.');

  checkStages(document, settings);
  checkPageCache(document, settings);

  const policies = settings.cache || settings.storage?.some(({ tier }) => tier) ? await loadPlugins(host, plugins) : [];
  const groups = resolveGroups(partOf, document, settings);
  const storage = resolveStorage(document, settings, groups.storage, policies);
  const workloads = (settings.workload ?? []).map((workload, index) =>
    resolveWorkload(host, document, workload, index, storage),
  );
  const footprintIn = (blockBytes: number): Promise<number> => footprintOf(workloads, blockBytes, settings.run.seed);
  const cache = settings.cache && (await resolveCache(document, settings, policies, footprintIn));
  const flashCache = resolveFlashCache(host, partOf, document, settings, cache);
  const scenario: Scenario = {
    settings,
    places: { top: document.origin([]).where, warmup: document.origin(['run', 'warmup']).where },
    workloads,
    cache: cache && { ...cache, frames: cache.frames - (flashCache?.tableFrames ?? 0) },
    flashCache,
    memory: resolveMemory(partOf, document, settings, cache),
    storage,
    network: groups.network,
    rules: [],
  };
  return { ...scenario, rules: resolveRules(document, settings, partsOf(scenario)) };
}

export function loadScenario(host: Host, source: ScenarioSource, options: LoadOptions = {}): Promise<Scenario> {
  return resolveScenario(host, openScenario(host, source, options), options.plugins);
}
