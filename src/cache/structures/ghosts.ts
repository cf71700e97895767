import { BlockIndex } from './block-index.js';
import { Lists, NONE } from './lists.js';

const [HELD, FREE] = [0, 1];
const FIRST_SLOTS = 1024;

/** Remembers the latest `limit` blocks that it was given, oldest first, with a number for each. It grows as needed. */
export class Ghosts {
  size = 0;
  private index = new BlockIndex(1);
  private slots = new Lists(0, 2);
  private values = new Float64Array(0);

  constructor(private readonly limit: number) {}

  /** The block must not be here yet. At the limit, the oldest is forgotten. */
  add(volume: number, block: number, value = 0): void {
    if (this.limit === 0) return;
    if (this.size === this.limit) this.dropOldest();
    else if (this.size === this.values.length) this.grow();
    const slot = this.slots.shift(FREE);
    this.slots.append(slot, HELD);
    this.index.add(slot, volume, block);
    this.values[slot] = value;
    this.size++;
  }

  /** Makes the block the newest, whether or not it was here. */
  refresh(volume: number, block: number, value: number): void {
    const slot = this.index.find(volume, block);
    if (slot === NONE) this.add(volume, block, value);
    else {
      this.slots.renew(slot, HELD);
      this.values[slot] = value;
    }
  }

  /** Forgets a block, and tells whether it was here. */
  take(volume: number, block: number): boolean {
    const slot = this.index.find(volume, block);
    if (slot !== NONE) this.drop(slot);
    return slot !== NONE;
  }

  /** The block's number, or NONE. */
  get(volume: number, block: number): number {
    const slot = this.index.find(volume, block);
    return slot === NONE ? NONE : this.values[slot];
  }

  /** Infinite if there is no ghost. */
  get oldestValue(): number {
    return this.size > 0 ? this.values[this.slots.oldest(HELD)] : Number.POSITIVE_INFINITY;
  }

  dropOldest(): void {
    this.drop(this.slots.oldest(HELD));
  }

  private drop(slot: number): void {
    this.index.remove(slot);
    this.slots.renew(slot, FREE);
    this.size--;
  }

  private grow(): void {
    const { index, slots, values } = this;
    const room = Math.min(this.limit, Math.max(FIRST_SLOTS, 2 * values.length));
    this.index = new BlockIndex(room);
    this.slots = new Lists(room, 2);
    this.values = new Float64Array(room);
    this.size = 0;
    for (let slot = 0; slot < room; slot++) this.slots.append(slot, FREE);
    for (let slot = slots.oldest(HELD); slot !== NONE; slot = slots.newer(slot)) {
      this.add(index.volumeOf(slot), index.blockOf(slot), values[slot]);
    }
  }
}
