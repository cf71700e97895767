import type { PolicyDefinition } from '../policy.js';
import { Lists, NONE } from '../structures/lists.js';

/**
 * Zhang, Yang, Yue, Vigfusson and Rashmi, "SIEVE is Simpler than LRU: an Efficient Turn-Key Eviction Algorithm for Web
 * Caches", NSDI 2024.
 */
export const sieve: PolicyDefinition = {
  name: 'sieve',
  description: 'CLOCK whose survivors keep their place, so that new blocks are tried sooner',
  create({ capacity }) {
    const queue = new Lists(capacity);
    const visited = new Uint8Array(capacity);
    let hand = NONE;
    return {
      hit(frame) {
        visited[frame] = 1;
      },
      evict() {
        for (;;) {
          const frame = hand === NONE ? queue.oldest() : hand;
          hand = queue.newer(frame);
          if (!visited[frame]) {
            queue.remove(frame);
            return frame;
          }
          visited[frame] = 0;
        }
      },
      insert: (frame) => queue.append(frame),
    };
  },
};
