import { NONE } from './lists.js';

/** Finds the slot, from 0 to `slots` − 1, that holds a block. A block is a volume and a number below 2^53. */
export class BlockIndex {
  /** For each slot: the block's low and high 32 bits, its volume, and the next slot of its bucket. */
  private readonly entries: Int32Array;
  private readonly buckets: Int32Array;
  private readonly shift: number;

  constructor(slots: number) {
    const bits = Math.ceil(Math.log2(2 * slots));
    this.entries = new Int32Array(4 * slots);
    this.buckets = new Int32Array(2 ** bits).fill(NONE);
    this.shift = 32 - bits;
  }

  find(volume: number, block: number): number {
    const { entries } = this;
    const low = block | 0;
    const high = (block / 2 ** 32) | 0;
    let slot = this.buckets[this.bucketOf(low, high, volume)];
    while (
      slot !== NONE &&
      (entries[4 * slot] !== low || entries[4 * slot + 1] !== high || entries[4 * slot + 2] !== volume)
    ) {
      slot = entries[4 * slot + 3];
    }
    return slot;
  }

  /** The slot must be empty, and the block in no other. */
  add(slot: number, volume: number, block: number): void {
    const { entries, buckets } = this;
    const low = block | 0;
    const high = (block / 2 ** 32) | 0;
    const bucket = this.bucketOf(low, high, volume);
    entries[4 * slot] = low;
    entries[4 * slot + 1] = high;
    entries[4 * slot + 2] = volume;
    entries[4 * slot + 3] = buckets[bucket];
    buckets[bucket] = slot;
  }

  /** The slot still tells its old block until it is given a new one. */
  remove(slot: number): void {
    const { entries, buckets } = this;
    const bucket = this.bucketOf(entries[4 * slot], entries[4 * slot + 1], entries[4 * slot + 2]);
    let before = buckets[bucket];
    if (before === slot) buckets[bucket] = entries[4 * slot + 3];
    else {
      while (entries[4 * before + 3] !== slot) before = entries[4 * before + 3];
      entries[4 * before + 3] = entries[4 * slot + 3];
    }
  }

  volumeOf(slot: number): number {
    return this.entries[4 * slot + 2];
  }

  blockOf(slot: number): number {
    return (this.entries[4 * slot] >>> 0) + this.entries[4 * slot + 1] * 2 ** 32;
  }

  private bucketOf(low: number, high: number, volume: number): number {
    const mixed = Math.imul(low ^ Math.imul(high, 0x85ebca6b) ^ Math.imul(volume, 0xc2b2ae35), 0x9e3779b1);
    return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> this.shift;
  }
}
