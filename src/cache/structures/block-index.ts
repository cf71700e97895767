/** The same as NONE. V8 folds a constant only if it is neither imported nor exported. */
const END = -1;

/** Its top bits are the well-mixed ones. */
export function hashOf(low: number, high: number, volume: number): number {
  const mixed = Math.imul(low ^ Math.imul(high, 0x85ebca6b) ^ Math.imul(volume, 0xc2b2ae35), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
}

/** Finds the slot, from 0 to `slots` − 1, that holds a block. A block is a volume and a number below 2^53. */
export class BlockIndex {
  /** For each slot: the block's low and high 32 bits, its volume, and the next slot of its bucket. */
  private readonly entries: Int32Array;
  private readonly buckets: Int32Array;
  private readonly shift: number;

  constructor(slots: number) {
    const bits = Math.ceil(Math.log2(2 * slots));
    this.entries = new Int32Array(4 * slots);
    this.buckets = new Int32Array(2 ** bits).fill(END);
    this.shift = 32 - bits;
  }

  /** NONE if no slot does. */
  find(volume: number, block: number): number {
    const { entries } = this;
    const low = block | 0;
    const high = (block / 2 ** 32) | 0;
    let slot = this.buckets[hashOf(low, high, volume) >>> this.shift];
    while (slot !== END) {
      const at = slot << 2;
      if (entries[at] === low && entries[at + 1] === high && entries[at + 2] === volume) break;
      slot = entries[at + 3];
    }
    return slot;
  }

  /** The slot must be empty, and the block in no other. */
  add(slot: number, volume: number, block: number): void {
    const { entries } = this;
    const low = block | 0;
    const high = (block / 2 ** 32) | 0;
    const bucket = hashOf(low, high, volume) >>> this.shift;
    const at = slot << 2;
    entries[at] = low;
    entries[at + 1] = high;
    entries[at + 2] = volume;
    entries[at + 3] = END;
    // It goes last, since the blocks that have stayed longest are asked for most.
    this.relink(bucket, END, slot);
  }

  /** The slot still tells its old block until it is given a new one. */
  remove(slot: number): void {
    const { entries } = this;
    const at = slot << 2;
    this.relink(hashOf(entries[at], entries[at + 1], entries[at + 2]) >>> this.shift, slot, entries[at + 3]);
  }

  volumeOf(slot: number): number {
    return this.entries[4 * slot + 2];
  }

  blockOf(slot: number): number {
    return (this.entries[4 * slot] >>> 0) + this.entries[4 * slot + 1] * 2 ** 32;
  }

  /** Makes the link that leads to `from` lead to `to`. */
  private relink(bucket: number, from: number, to: number): void {
    const { entries, buckets } = this;
    let before = buckets[bucket];
    if (before === from) buckets[bucket] = to;
    else {
      while (entries[4 * before + 3] !== from) before = entries[4 * before + 3];
      entries[4 * before + 3] = to;
    }
  }
}
