import type { PolicyDefinition } from '../policy.js';
import { Lists } from '../structures/lists.js';

/** Belady, "A Study of Replacement Algorithms for a Virtual-Storage Computer", 1966. */
export const fifo: PolicyDefinition = {
  name: 'fifo',
  description: 'evicts the block that came in first',
  create({ capacity }) {
    const queue = new Lists(capacity);
    return {
      hit() {},
      evict: () => queue.shift(),
      insert: (frame) => queue.append(frame),
    };
  },
};
