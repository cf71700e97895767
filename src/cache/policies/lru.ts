import type { PolicyDefinition } from '../policy.js';
import { Lists } from '../structures/lists.js';

/** Mattson, Gecsei, Slutz and Traiger, "Evaluation Techniques for Storage Hierarchies", 1970. */
export const lru: PolicyDefinition = {
  name: 'lru',
  description: 'evicts the least recently used block',
  create({ capacity }) {
    const stack = new Lists(capacity);
    return {
      hit: (frame) => stack.renew(frame),
      evict: () => stack.shift(),
      insert: (frame) => stack.append(frame),
    };
  },
};
