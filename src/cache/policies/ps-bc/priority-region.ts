import type { Access, Policy, PolicyContext, PolicyDefinition } from '../../policy.js';
import { NONE } from '../../structures/lists.js';

/** A classic policy, run on a region of its own whose slots stand for frames of the cache (section 3.2). */
export class PriorityRegion {
  private readonly policy: Policy;
  private readonly frameIn: Int32Array;
  private readonly slotOf: Int32Array;
  private filled = 0;

  constructor(
    definition: PolicyDefinition,
    private readonly slots: number,
    context: PolicyContext,
  ) {
    this.frameIn = new Int32Array(slots);
    this.slotOf = new Int32Array(context.capacity);
    const region: PolicyContext = Object.create(context, {
      capacity: { value: slots },
      volumeOf: { value: (slot: number) => context.volumeOf(this.frameIn[slot]) },
      blockOf: { value: (slot: number) => context.blockOf(this.frameIn[slot]) },
    });
    const defaults = Object.entries(definition.options ?? {}).map(([name, option]) => [name, option.default]);
    this.policy = definition.create(region, Object.fromEntries(defaults));
  }

  hit(frame: number, access: Access): void {
    this.policy.hit(this.slotOf[frame], access);
  }

  /** Takes in the block of `access`, and returns the frame that had to leave for it, or NONE. */
  admit(frame: number, access: Access): number {
    const isFull = this.filled === this.slots;
    this.policy.miss?.(access);
    const slot = isFull ? this.policy.evict(access) : this.filled++;
    const demoted = isFull ? this.frameIn[slot] : NONE;
    this.frameIn[slot] = frame;
    this.slotOf[frame] = slot;
    this.policy.insert(slot, access);
    return demoted;
  }
}
