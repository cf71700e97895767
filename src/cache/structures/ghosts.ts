import { BlockIndex } from './block-index.js';
import { NONE } from './lists.js';

const FIRST_SLOTS = 1024;

/**
 * Remembers the latest `limit` blocks that it was given, oldest first, with a number for each. They stand in a ring,
 * which is much faster to walk than a list. A block that is taken out leaves a gap, until the ring is laid out anew.
 */
export class Ghosts {
  size = 0;
  private index = new BlockIndex(FIRST_SLOTS);
  private values = new Float64Array(FIRST_SLOTS);
  private isHeld = new Uint8Array(FIRST_SLOTS);
  private oldest = 0;
  /** How many slots, gaps included, lie between the oldest ghost and the next free one. */
  private span = 0;

  constructor(private readonly limit: number) {}

  /** The block must not be here yet. At the limit, the oldest is forgotten. */
  add(volume: number, block: number, value = 0): void {
    if (this.limit === 0) return;
    if (this.size === this.limit) this.dropOldest();
    if (this.span === this.isHeld.length) this.layOut();
    const slot = this.slotAt(this.span++);
    this.index.add(slot, volume, block);
    this.values[slot] = value;
    this.isHeld[slot] = 1;
    this.size++;
  }

  /** Makes the block the newest, whether or not it was here. */
  refresh(volume: number, block: number, value: number): void {
    this.take(volume, block);
    this.add(volume, block, value);
  }

  /** The block's number, or NONE. */
  get(volume: number, block: number): number {
    const slot = this.index.find(volume, block);
    return slot === NONE ? NONE : this.values[slot];
  }

  /** Forgets a block, and tells whether it was here. */
  take(volume: number, block: number): boolean {
    const slot = this.index.find(volume, block);
    if (slot !== NONE) this.drop(slot);
    return slot !== NONE;
  }

  /** Infinite if there is no ghost. */
  get oldestValue(): number {
    return this.size > 0 ? this.values[this.oldest] : Number.POSITIVE_INFINITY;
  }

  dropOldest(): void {
    this.drop(this.oldest);
  }

  private slotAt(age: number): number {
    return (this.oldest + age) & (this.isHeld.length - 1);
  }

  private drop(slot: number): void {
    this.index.remove(slot);
    this.isHeld[slot] = 0;
    this.size--;
    for (; this.span > 0 && !this.isHeld[this.oldest]; this.span--) this.oldest = this.slotAt(1);
  }

  /** Closes the gaps, in a ring that is twice as large if they were few. */
  private layOut(): void {
    const { index, values, isHeld, oldest, span } = this;
    const slots = this.size > 0.75 * span ? 2 * span : span;
    this.index = new BlockIndex(slots);
    this.values = new Float64Array(slots);
    this.isHeld = new Uint8Array(slots);
    this.oldest = 0;
    this.span = 0;
    this.size = 0;
    for (let age = 0; age < span; age++) {
      const slot = (oldest + age) % span;
      if (isHeld[slot]) this.add(index.volumeOf(slot), index.blockOf(slot), values[slot]);
    }
  }
}
