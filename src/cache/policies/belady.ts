import type { Policy, PolicyContext, PolicyDefinition } from '../policy.js';
import { Tournament } from '../structures/tournament.js';

/** Keys above this, which no position reaches, belong to blocks that are never used again. */
export const NEVER = 2 ** 29;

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
    const farthest = new Tournament(capacity);
    const use: Policy['hit'] = (frame, { position }) => farthest.raise(frame, distanceKey(nextUse, position));
    return { hit: use, evict: () => farthest.pop(), insert: use };
  },
};
