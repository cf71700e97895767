import type { PolicyDefinition } from '../policy.js';
import { Ghosts } from '../structures/ghosts.js';
import { NONE } from '../structures/lists.js';
import { Queues } from '../structures/queues.js';
import { shareOf } from './share.js';

const [LIR, HIR] = [0, 1];

/** The frames that are kept for blocks on trial: 1%, and at least two. */
export function trialFrames(capacity: number): number {
  return Math.min(capacity, Math.max(2, Math.floor(capacity / 100)));
}

/**
 * Jiang and Zhang, "LIRS: An Efficient Low Inter-reference Recency Set Replacement Policy to Improve Buffer Cache
 * Performance", SIGMETRICS 2002. The paper's stack holds just the blocks used since its oldest LIR block was, so a time
 * for each block stands in for it.
 */
export const lirs: PolicyDefinition<{ ghostShare: number }> = {
  name: 'lirs',
  description: 'keeps the blocks with the shortest distance between their last two uses',
  options: {
    // The default is the bound that the authors' program puts on its stack.
    ghostShare: {
      default: 2500,
      min: 0,
      description: 'how many evicted blocks are remembered, as a share of the cache',
    },
  },
  create({ capacity, volumeOf, blockOf }, { ghostShare }) {
    const lirShare = capacity - trialFrames(capacity);
    const queues = new Queues(capacity, 2);
    const ghosts = new Ghosts(shareOf(capacity, ghostShare));
    const usedAt = new Float64Array(capacity);
    let now = 0;
    let previous = NONE;
    let wasGhost = false;

    function stackBottom(): number {
      return queues.sizeOf(LIR) > 0 ? usedAt[queues.oldest(LIR)] : now;
    }

    function place(frame: number, isLir: boolean): void {
      previous = frame;
      usedAt[frame] = ++now;
      queues.append(frame, isLir ? LIR : HIR);
      if (queues.sizeOf(LIR) > lirShare) queues.move(queues.oldest(LIR), HIR);
    }

    return {
      hit(frame) {
        if (frame === previous) return;
        const isLir = queues.queueOf(frame) === LIR || usedAt[frame] > stackBottom();
        queues.remove(frame);
        place(frame, isLir);
      },
      miss({ volume, block }) {
        const bottom = stackBottom();
        while (ghosts.oldestValue < bottom) ghosts.dropOldest();
        wasGhost = ghosts.take(volume, block);
      },
      evict() {
        const victim = queues.shift(HIR);
        if (usedAt[victim] > stackBottom()) ghosts.add(volumeOf(victim), blockOf(victim), usedAt[victim]);
        return victim;
      },
      insert: (frame) => place(frame, wasGhost || queues.sizeOf(LIR) < lirShare),
    };
  },
};
