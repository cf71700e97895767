import { InputError } from '../../errors.js';
import type { RequestSource } from '../../workload/batch.js';
import { forEachAccess } from '../blocks.js';
import { Future } from '../future.js';
import type { HardwareView } from '../hardware-view.js';
import { Outcomes } from '../outcomes.js';
import { lru } from '../policies/lru.js';
import type { DirectorySetup } from '../setup.js';
import { type CacheSize, framesOf } from '../size.js';
import { LruStack } from './lru-stack.js';
import { lotOf, Miniature } from './miniature.js';

export const MINIATURE_FRAMES = 2 ** 14;
/** The stack takes up to 90 bytes a block. */
const MAX_FOOTPRINT_BLOCKS = 60_000_000;

export interface CurveRequest {
  policies: ({ label: string } & Pick<DirectorySetup, 'policy' | 'options'>)[];
  sizes: CacheSize[];
  blockBytes: number;
  /** A larger cache is stood in for by a miniature of this size. */
  mostFrames: number;
  seed: number;
}

export interface Curves {
  accesses: number;
  footprintBlocks: number;
  blockBytes: number;
  curves: { policy: string; isExact: boolean; points: { blocks: number; missRatio: number; isEstimate?: true }[] }[];
}

export const takesOnePass = ({ policies }: CurveRequest): boolean => policies.every(({ policy }) => policy === lru);

async function stackOf(source: RequestSource, blockBytes: number): Promise<LruStack> {
  const stack = new LruStack();
  const list = new Outcomes();
  for await (const batch of source) {
    for (const stretch of list.stretchesOf(batch, blockBytes)) {
      stack.useAll(stretch);
      if (stack.footprintBlocks > MAX_FOOTPRINT_BLOCKS) {
        const limit = `${MAX_FOOTPRINT_BLOCKS / 1e6} million distinct blocks`;
        throw new InputError(`the trace is past a curve's limit of ${limit}. Use larger blocks, or a part of it.`);
      }
    }
  }
  return stack;
}

async function feed(
  miniatures: Miniature[],
  stack: LruStack,
  source: RequestSource,
  blockBytes: number,
): Promise<number> {
  const widestFirst = miniatures.toSorted((a, b) => b.share - a.share);
  return forEachAccess(source, blockBytes, (access) => {
    const lot = lotOf(access);
    const isFirstUse = lot < widestFirst[0].share && stack.crossOff(access.volume, access.block);
    for (const miniature of widestFirst) {
      if (lot >= miniature.share) break;
      miniature.use(access, isFirstUse);
    }
  });
}

/** Miss ratio against size. One reading gives the footprint and LRU's curve, and a second feeds all other caches. */
export async function missRatioCurves(read: () => RequestSource, request: CurveRequest): Promise<Curves> {
  const { policies, blockBytes, mostFrames, seed } = request;
  const stack = await stackOf(read(), blockBytes);
  const { accesses, footprintBlocks } = stack;
  const sizes = [...new Set(request.sizes.map((size) => framesOf(size, blockBytes, footprintBlocks)))];
  sizes.sort((a, b) => a - b);

  const offline = policies.find(({ policy }) => policy.needs?.future);
  const future = offline && (await Future.read(read(), blockBytes, `the offline policy ${offline.policy.name}`));
  const surroundings = { ranks: 1, seed, future, hardware: {} as HardwareView };
  // A cache that holds the footprint never evicts, so every policy has LRU's misses there.
  const miniatures = policies.map(({ policy, options }) =>
    sizes.map((frames) =>
      policy === lru || frames >= footprintBlocks
        ? undefined
        : new Miniature({ frames, blockBytes, policy, options, fill: 'sequential' }, mostFrames, surroundings),
    ),
  );
  const all = miniatures.flat().filter((miniature) => miniature !== undefined);
  if (all.length > 0 && (await feed(all, stack, read(), blockBytes)) !== accesses)
    throw new InputError('the trace changed while it was read. Run the command again.');

  const curves = policies.map(({ label }, number) => {
    const points = sizes.map((blocks, step) => {
      const miniature = miniatures[number][step];
      const misses = miniature?.missesAmong(footprintBlocks) ?? stack.missesWith(blocks);
      const isEstimate = miniature !== undefined && miniature.share < 1;
      return { blocks, missRatio: Math.min(1, misses / accesses), ...(isEstimate && { isEstimate }) };
    });
    return { policy: label, isExact: !points.some(({ isEstimate }) => isEstimate), points };
  });
  return { accesses, footprintBlocks, blockBytes, curves };
}
