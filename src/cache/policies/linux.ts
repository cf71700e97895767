import type { PolicyDefinition } from '../policy.js';
import { Queues } from '../structures/queues.js';
import { shareOf } from './share.js';

const [INACTIVE, ACTIVE] = [0, 1];

/** The page cache's two lists, after Bovet and Cesati, "Understanding the Linux Kernel", third edition, chapter 17. */
export const linux: PolicyDefinition<{ activeShare: number }> = {
  name: 'linux',
  description: "the kernel's active and inactive lists, with a referenced bit",
  options: {
    activeShare: { default: 0.5, min: 0, max: 1, description: 'the share of the cache that the active list may keep' },
  },
  create({ capacity }, { activeShare }) {
    const mostActive = Math.min(capacity - 1, shareOf(capacity, activeShare));
    const lists = new Queues(capacity, 2);
    const referenced = new Uint8Array(capacity);
    return {
      hit(frame) {
        if (referenced[frame] && lists.queueOf(frame) === INACTIVE) {
          lists.move(frame, ACTIVE);
          referenced[frame] = 0;
        } else referenced[frame] = 1;
      },
      evict() {
        while (lists.sizeOf(ACTIVE) > mostActive) {
          const frame = lists.oldest(ACTIVE);
          lists.move(frame, referenced[frame] ? ACTIVE : INACTIVE);
          referenced[frame] = 0;
        }
        return lists.shift(INACTIVE);
      },
      insert(frame) {
        // The access that missed is the block's first reference.
        referenced[frame] = 1;
        lists.append(frame, INACTIVE);
      },
    };
  },
};
