import type { PolicyDefinition } from '../policy.js';
import { Lists, NONE } from '../structures/lists.js';
import { RankWindow } from '../structures/rank-window.js';

/**
 * Yue, Zhu, Cai and Lin, "Energy and Thermal Aware Buffer Cache Replacement Algorithm", MSST 2010. The paper's listing
 * lowers the count twice for the first victim; its slides lower it once, and so does this.
 */
export const bottomMost: PolicyDefinition<{ searchWindow: number; thresholdWindow: number }> = {
  name: 'bottom-most',
  description: 'LRU that keeps evicting from the rank with the most cold blocks',
  options: {
    searchWindow: {
      default: 1024,
      min: 1,
      integer: true,
      description: 'how many of the oldest blocks choose the rank',
    },
    thresholdWindow: {
      default: 1024,
      min: 1,
      integer: true,
      description: 'how many of the oldest blocks may be evicted',
    },
  },
  needs: { memory: true },
  create(context, { searchWindow, thresholdWindow }) {
    const stack = new Lists(context.capacity);
    const search = new RankWindow(stack, searchWindow, context);
    const threshold = thresholdWindow === searchWindow ? search : new RankWindow(stack, thresholdWindow, context);
    let victimRank = 0;
    let remaining = 0;

    function append(frame: number): void {
      stack.append(frame);
      search.afterAppend(frame);
      if (threshold !== search) threshold.afterAppend(frame);
    }

    function remove(frame: number): void {
      search.beforeRemove(frame);
      if (threshold !== search) threshold.beforeRemove(frame);
      stack.remove(frame);
    }

    return {
      hit(frame) {
        remove(frame);
        append(frame);
      },
      evict() {
        if (remaining === 0) {
          remaining = Math.max(...search.counts);
          victimRank = search.counts.indexOf(remaining);
        }
        const onRank = threshold.oldestOn(victimRank);
        const victim = onRank === NONE ? stack.oldest() : onRank;
        remaining = onRank === NONE ? 0 : remaining - 1;
        remove(victim);
        return victim;
      },
      insert: append,
    };
  },
};
