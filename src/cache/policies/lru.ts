import type { PolicyDefinition } from '../policy.js';
import { Lists } from '../structures/lists.js';

export const lru: PolicyDefinition = {
  name: 'lru',
  description: 'evicts the least recently used block',
  create({ capacity }) {
    const stack = new Lists(capacity);
    return {
      hit(frame) {
        stack.remove(frame);
        stack.append(frame);
      },
      evict() {
        const victim = stack.oldest();
        stack.remove(victim);
        return victim;
      },
      insert: (frame) => stack.append(frame),
    };
  },
};
