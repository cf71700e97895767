import * as z from 'zod';
import { type Document, errorAt } from '../input/document.js';
import { section } from '../input/schema.js';
import { suggest } from '../input/spelling.js';
import { validate } from '../input/validate.js';
import type { Settings } from '../scenario/schema.js';
import { POLICIES } from './policies/index.js';
import type { OptionValue, PolicyDefinition, PolicyOption } from './policy.js';

export const MAX_FRAMES = 2 ** 27;
const MAX_READAHEAD_BLOCKS = 2 ** 16;

/** A scenario's `cache` section, checked. */
export interface CacheSetup {
  frames: number;
  blockBytes: number;
  policy: PolicyDefinition;
  options: Record<string, OptionValue>;
  /** Whether the scenario has a `memory` for the frames to stand in. */
  hasRanks: boolean;
  /** The largest window that is read ahead; 0 for none. */
  readaheadBlocks: number;
  write: 'through' | 'back';
  fill: 'sequential' | 'interleave' | 'random';
}

function optionSchema(option: PolicyOption): z.ZodType {
  if ('choices' in option) return z.enum(option.choices).default(option.default);
  if (!isNumeric(option)) return z.boolean().default(option.default);
  const { integer, min = -Number.MAX_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER } = option;
  return (integer ? z.int() : z.number()).min(min).max(max).default(option.default);
}

function isNumeric(option: PolicyOption): option is PolicyOption<number> {
  return typeof option.default === 'number';
}

export function policySchema({ name, options = {} }: PolicyDefinition): z.ZodObject {
  const shape = Object.entries(options).map(([key, option]) => [
    key,
    optionSchema(option).describe(option.description),
  ]);
  return section({ name: z.literal(name), ...Object.fromEntries(shape) });
}

/** Also fills the policy's default options into `settings`. */
export function resolveCache(document: Document, settings: Settings, plugins: PolicyDefinition[]): CacheSetup {
  const cache = settings.cache as NonNullable<Settings['cache']>;
  const { size, blockSize, write, fill } = cache;
  if (blockSize.bytes > 2 ** 30) throw errorAt(document, ['cache', 'blockSize'], 'must be at most 1 GiB.');
  const frames = 'blocks' in size ? size.blocks : Math.floor(size.bytes / blockSize.bytes);
  if (frames < 1) throw errorAt(document, ['cache', 'size'], `must hold at least one block of ${blockSize.toJSON()}.`);
  if (frames > MAX_FRAMES) {
    throw errorAt(
      document,
      ['cache', 'size'],
      `${frames} blocks are past the limit of ${MAX_FRAMES}. Use larger blocks.`,
    );
  }

  const at = ['cache', 'policy'];
  const known = [...POLICIES, ...plugins];
  const policy = known.find(({ name }) => name === cache.policy.name);
  if (!policy) {
    const names = known.map(({ name }) => name);
    throw errorAt(document, at, `there is no policy "${cache.policy.name}". ${suggest(cache.policy.name, names)}`);
  }
  if (policy.needs?.memory && !settings.memory) {
    throw errorAt(
      document,
      at,
      `${policy.name} chooses victims by rank. Add "memory: {part: ddr2-533-fbdimm}" or another rank.`,
    );
  }
  const { name: _, ...options } = validate(policySchema(policy), document, at, cache.policy);
  cache.policy = { name: policy.name, ...options };
  return {
    frames,
    blockBytes: blockSize.bytes,
    policy,
    options: options as CacheSetup['options'],
    hasRanks: settings.memory !== undefined,
    readaheadBlocks: resolveReadahead(document, settings, frames, policy),
    write,
    fill,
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
