import type { PolicyDefinition } from '../policy.js';
import { Ghosts } from '../structures/ghosts.js';
import { Lists, NONE } from '../structures/lists.js';
import { Queues } from '../structures/queues.js';
import { trialFrames } from './lirs.js';

const [HOT, COLD] = [0, 1];

/**
 * Jiang, Chen and Zhang, "CLOCK-Pro: An Effective Improvement of the CLOCK Replacement", USENIX 2005. The paper's one
 * ring is kept as a queue for each hand, so that no hand walks past blocks that are not its business. The time at which
 * a block went to the ring's head tells its place among the other queues' blocks.
 */
export const clockPro: PolicyDefinition = {
  name: 'clock-pro',
  description: 'LIRS approximated by clock hands, with a cold share that adapts',
  create({ capacity, volumeOf, blockOf }) {
    const leastCold = trialFrames(capacity);
    const mostCold = Math.max(leastCold, capacity - leastCold);
    const queues = new Queues(capacity, 2);
    /** The cold blocks in their test period: those that are resident, and the others, which are all older. */
    const tested = new Lists(capacity);
    const ghosts = new Ghosts(capacity);
    const isTested = new Uint8Array(capacity);
    const referenced = new Uint8Array(capacity);
    const placedAt = new Float64Array(capacity);
    let coldShare = leastCold;
    let now = 0;
    let previous = NONE;
    let wasGhost = false;
    let isFilling = true;

    function adapt(step: number): void {
      coldShare = Math.max(leastCold, Math.min(mostCold, coldShare + step));
    }

    function toHead(frame: number, queue: number): void {
      referenced[frame] = 0;
      placedAt[frame] = ++now;
      queues.append(frame, queue);
    }

    function startTest(frame: number): void {
      toHead(frame, COLD);
      isTested[frame] = 1;
      tested.append(frame);
    }

    /** Tells whether the block was in its test period. */
    function endTest(frame: number): boolean {
      if (!isTested[frame]) return false;
      isTested[frame] = 0;
      tested.remove(frame);
      return true;
    }

    function endTestsBefore(time: number): void {
      while (ghosts.oldestValue < time) {
        ghosts.dropOldest();
        adapt(-1);
      }
      for (let frame = tested.oldest(); frame !== NONE && placedAt[frame] < time; frame = tested.oldest()) {
        endTest(frame);
        adapt(referenced[frame] ? 1 : -1);
      }
    }

    /** A block was used again within its test period. The hot hand makes room for it. */
    function promote(frame: number): void {
      adapt(1);
      toHead(frame, HOT);
      while (queues.sizeOf(HOT) > capacity - coldShare) {
        const oldest = queues.shift(HOT);
        toHead(oldest, referenced[oldest] ? HOT : COLD);
        endTestsBefore(queues.sizeOf(HOT) > 0 ? placedAt[queues.oldest(HOT)] : now);
      }
    }

    return {
      hit(frame) {
        if (frame !== previous) referenced[frame] = 1;
        previous = frame;
      },
      miss({ volume, block }) {
        wasGhost = ghosts.take(volume, block);
      },
      evict() {
        isFilling = false;
        let frame = queues.shift(COLD);
        for (; referenced[frame]; frame = queues.shift(COLD)) {
          if (endTest(frame)) promote(frame);
          else startTest(frame);
        }
        if (endTest(frame)) {
          // The test hand: one ghost too many ends the oldest one's test.
          if (ghosts.size === capacity) adapt(-1);
          ghosts.add(volumeOf(frame), blockOf(frame), placedAt[frame]);
        }
        return frame;
      },
      insert(frame) {
        previous = frame;
        if (wasGhost) promote(frame);
        else if (isFilling && queues.sizeOf(HOT) < capacity - coldShare) toHead(frame, HOT);
        else startTest(frame);
      },
    };
  },
};
