import type { PolicyDefinition } from '../policy.js';
import { Lists } from '../structures/lists.js';

/** Corbató, "A Paging Experiment with the Multics System", 1968. The hand points at the ring's oldest frame. */
export const clock: PolicyDefinition = {
  name: 'clock',
  description: 'FIFO that gives a block another round if it was hit',
  create({ capacity }) {
    const ring = new Lists(capacity);
    const referenced = new Uint8Array(capacity);
    return {
      hit(frame) {
        referenced[frame] = 1;
      },
      evict() {
        for (let frame = ring.oldest(); referenced[frame]; frame = ring.oldest()) {
          referenced[frame] = 0;
          ring.renew(frame);
        }
        return ring.shift();
      },
      insert: (frame) => ring.append(frame),
    };
  },
};
