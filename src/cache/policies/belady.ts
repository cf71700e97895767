import type { PolicyContext, PolicyDefinition } from '../policy.js';
import { Heap } from '../structures/heap.js';

/** Keys above this belong to blocks that are never used again. */
export const NEVER = 2 ** 32;

/** The position of a block's next use. Of blocks that have none, the least recently used counts as farthest. */
export function distanceKey(nextUse: PolicyContext['nextUse'], position: number): number {
  return Math.min(nextUse(position), 2 * NEVER - position);
}

/** Belady, "A Study of Replacement Algorithms for a Virtual-Storage Computer", 1966. */
export const belady: PolicyDefinition = {
  name: 'belady',
  description: 'offline: evicts the block used farthest ahead, for the fewest misses',
  needs: { future: true },
  create({ capacity, nextUse }) {
    const farthest = Heap.over(capacity);
    return {
      hit: (frame, { position }) => farthest.update(frame, distanceKey(nextUse, position)),
      evict: () => farthest.pop(),
      insert: (frame, { position }) => farthest.add(frame, distanceKey(nextUse, position)),
    };
  },
};
