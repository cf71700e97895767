import { policiesWith } from '../cache/plugins.js';
import type { PolicyDefinition } from '../cache/policy.js';
import { type CacheSetup, type DirectorySetup, formOf, policySchema } from '../cache/setup.js';
import { framesOf } from '../cache/size.js';
import { type Document, errorAt, type Path } from '../input/document.js';
import { inKnownCase, suggest } from '../input/spelling.js';
import { validate } from '../input/validate.js';
import type { Settings } from './schema.js';

const MAX_FRAMES = 2 ** 27;
const MAX_READAHEAD_BLOCKS = 2 ** 16;

type CacheSettings = NonNullable<Settings['cache']>;
type ChosenPolicy = Pick<DirectorySetup, 'policy' | 'options'>;

/** The policy that is chosen at `path`, with its default options filled in. */
export function resolvePolicy(
  document: Document,
  path: Path,
  choice: CacheSettings['policy'],
  plugins: PolicyDefinition[],
): ChosenPolicy {
  const known = policiesWith(plugins);
  const names = known.map(({ name }) => name);
  const name = inKnownCase(choice.name, names);
  if (!names.includes(name)) throw errorAt(document, path, `there is no policy "${name}". ${suggest(name, names)}`);
  const policy = formOf(known[names.indexOf(name)], choice);
  const stray = Object.keys(choice).find((key) => policy.steered?.options?.[key] && !policy.options?.[key]);
  if (stray) throw errorAt(document, [...path, stray], 'unknown key without "steer".', 'key');
  const { name: _, ...options } = validate(policySchema(policy), document, path, { ...choice, name });
  return { policy, options: options as DirectorySetup['options'] };
}

/** The size and policy of the cache or a tier, at `path`. Also fills the policy's default options into `cache`. */
export function resolveDirectory(
  document: Document,
  path: Path,
  cache: Pick<CacheSettings, 'size' | 'blockSize' | 'policy'>,
  { policy, options }: ChosenPolicy,
  footprintBlocks = 0,
): DirectorySetup {
  const fault = (key: string, problem: string): Error => errorAt(document, [...path, key], problem);
  const { size, blockSize } = cache;
  if (blockSize.bytes > 2 ** 30) throw fault('blockSize', 'must be at most 1 GiB.');
  if ('percent' in size && footprintBlocks === 0)
    throw fault(
      'size',
      'only the cache of a scenario with a workload takes a percentage. Give a size such as "1 GiB".',
    );
  const frames = framesOf(size, blockSize.bytes, footprintBlocks);
  if (frames < 1) throw fault('size', `must hold at least one block of ${blockSize.toJSON()}.`);
  if (frames > MAX_FRAMES)
    throw fault('size', `${frames} blocks are past the limit of ${MAX_FRAMES}. Use larger blocks.`);
  cache.policy = { name: policy.name, ...options };
  return { frames, blockBytes: blockSize.bytes, policy, options, fill: 'sequential' };
}

export async function resolveCache(
  document: Document,
  settings: Settings,
  plugins: PolicyDefinition[],
  footprintOf: (blockBytes: number) => Promise<number>,
): Promise<CacheSetup> {
  const cache = settings.cache as CacheSettings;
  // First, so that a wrong policy does not have to wait for a trace to be read.
  const chosen = resolvePolicy(document, ['cache', 'policy'], cache.policy, plugins);
  const footprintBlocks = 'percent' in cache.size ? await footprintOf(cache.blockSize.bytes) : undefined;
  const directory = resolveDirectory(document, ['cache'], cache, chosen, footprintBlocks);
  const { frames, policy } = directory;
  if (policy.needs?.memory && !settings.memory) {
    const problem = `${policy.name} chooses victims by rank. Add "memory: {part: ddr2-533-fbdimm}" or another rank.`;
    throw errorAt(document, ['cache', 'policy'], problem);
  }
  return {
    ...directory,
    ...(footprintBlocks && { share: { blocks: frames, footprintBlocks } }),
    hasRanks: settings.memory !== undefined,
    readaheadBlocks: resolveReadahead(document, settings, frames, policy),
    write: cache.write,
    fill: cache.fill,
  };
}

function resolveReadahead(
  document: Document,
  { pageCache, cache }: Settings,
  frames: number,
  policy: PolicyDefinition,
): number {
  if (!pageCache?.readahead || !cache) return 0;
  const at = ['pageCache', 'readahead'];
  const blocks = pageCache.readahead.bytes / cache.blockSize.bytes;
  const most = Math.min(frames, MAX_READAHEAD_BLOCKS);
  if (!Number.isInteger(blocks) || blocks > most)
    throw errorAt(document, at, `must be a whole number of blocks of ${cache.blockSize.toJSON()}, from 1 to ${most}.`);
  if (policy.needs?.future)
    throw errorAt(
      document,
      at,
      `the offline policy ${policy.name} knows only the blocks of the trace. Remove one of the two.`,
    );
  return blocks;
}

export function checkPageCache(document: Document, { pageCache, cache }: Pick<Settings, 'pageCache' | 'cache'>): void {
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
