import { loadPlugins } from '../cache/plugins.js';
import { POLICIES } from '../cache/policies/index.js';
import { resolveCache } from '../cache/setup.js';
import { type Document, errorAt, fromData } from '../input/document.js';
import { openNamed } from '../input/files.js';
import { inKnownCase } from '../input/spelling.js';
import { validate } from '../input/validate.js';
import { resolveWorkload } from '../workload/workload.js';
import { resolveFlashCache } from './flash-cache.js';
import { resolveGroups, resolveMemory } from './hardware.js';
import { withTrace, withValue } from './overrides.js';
import type { Scenario } from './scenario.js';
import { type ScenarioInput, type Settings, scenarioSchema } from './schema.js';
import { checkStages } from './stages.js';

/** A scenario file's path, a built-in scenario's name, or the scenario itself. */
export type ScenarioSource = string | ScenarioInput;

export interface LoadOptions {
  /** Replaces the workload's trace or generator. */
  trace?: string | string[];
  /** Values by dotted path, such as `{ 'cache.size': '2 GiB' }`. `null` removes a key. */
  set?: Record<string, unknown>;
  /** Cache policies of your own: module paths, or the policies themselves. */
  plugins?: Parameters<typeof loadPlugins>[0];
}

/** The scenario's text with the user's overrides in place, not yet checked. */
export function openScenario(source: ScenarioSource, { trace, set = {} }: LoadOptions = {}): Document {
  const directory = process.cwd();
  let document =
    typeof source === 'string'
      ? openNamed('scenario', source, { where: '', directory })
      : fromData(source, { where: 'scenario', directory });
  if (trace !== undefined) document = withTrace(document, trace, { where: '--trace', directory });
  for (const [path, value] of Object.entries(set)) {
    document = withValue(document, path, value, { where: `--set ${path}`, directory });
  }
  return document;
}

export async function resolveScenario(document: Document, plugins: LoadOptions['plugins'] = []): Promise<Scenario> {
  const { sweep: _sweep, tune: _tune, ...settings } = validate(scenarioSchema, document);
  const { warmup, until } = settings.run;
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

  checkStages(document, settings);
  checkPageCache(document, settings);

  const ownPolicies = settings.cache ? await loadPlugins(plugins) : [];
  const policyNames = [...POLICIES, ...ownPolicies].map(({ name }) => name);
  if (settings.cache) settings.cache.policy.name = inKnownCase(settings.cache.policy.name, policyNames);
  const cache = settings.cache && resolveCache(document, settings, ownPolicies);
  const groups = resolveGroups(document, settings);
  const storageNames = groups.storage.map((group) => group.name);
  return {
    settings,
    document,
    workloads: (settings.workload ?? []).map((workload, index) =>
      resolveWorkload(document, workload, index, storageNames),
    ),
    cache,
    flashCache: resolveFlashCache(document, settings, cache),
    memory: resolveMemory(document, settings, cache),
    ...groups,
  };
}

function checkPageCache(document: Document, { pageCache, cache }: Pick<Settings, 'pageCache' | 'cache'>): void {
  if (pageCache?.readahead && !cache)
    throw errorAt(document, ['pageCache', 'readahead'], 'needs a "cache" to read into.');
  const forDirty = (['flushInterval', 'dirtyRatio', 'laptopMode'] as const).find((key) => pageCache?.[key]);
  if (forDirty && cache?.write !== 'back') {
    throw errorAt(
      document,
      ['pageCache', forDirty],
      'is about dirty blocks. Give the cache "write: back", or remove it.',
    );
  }
}

export function loadScenario(source: ScenarioSource, options: LoadOptions = {}): Promise<Scenario> {
  return resolveScenario(openScenario(source, options), options.plugins);
}
