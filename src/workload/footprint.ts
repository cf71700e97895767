const SLOTS = 2 ** 20;
/** A slot: the extent's low and high bits, its volume, and a bit for each of its blocks that was touched. */
const SLOT_INTS = 4;
const EXTENT_BLOCKS = 32;

function mix(value: number): number {
  const stirred = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const again = Math.imul(stirred ^ (stirred >>> 13), 0xc2b2ae35);
  return again ^ (again >>> 16);
}

/** Counts distinct blocks in fixed memory. When its table fills it keeps a random half of the extents, and scales up. */
export class Footprint {
  private readonly slots = new Int32Array(SLOTS * SLOT_INTS);
  private used = 0;
  /** One extent in this many is kept. */
  private thinning = 1;

  get isExact(): boolean {
    return this.thinning === 1;
  }

  get blocks(): number {
    let count = 0;
    for (let at = SLOT_INTS - 1; at < this.slots.length; at += SLOT_INTS) {
      for (let bits = this.slots[at]; bits !== 0; bits &= bits - 1) count++;
    }
    return count * this.thinning;
  }

  add(volume: number, first: number, last: number): void {
    for (let extent = Math.floor(first / EXTENT_BLOCKS); extent * EXTENT_BLOCKS <= last; extent++) {
      const from = Math.max(0, first - extent * EXTENT_BLOCKS);
      const to = Math.min(EXTENT_BLOCKS - 1, last - extent * EXTENT_BLOCKS);
      this.mark(extent | 0, (extent / 2 ** 32) | 0, volume, (-1 << from) & (-1 >>> (31 - to)));
      if (this.used > 0.75 * SLOTS) this.thin();
    }
  }

  private mark(low: number, high: number, volume: number, bits: number): void {
    const { slots } = this;
    const hash = mix(low ^ mix(high ^ Math.imul(volume + 1, 0x9e3779b1)));
    if (this.thinning > 1 && (mix(hash + 1) & (this.thinning - 1)) !== 0) return;
    let at = (hash & (SLOTS - 1)) * SLOT_INTS;
    while (slots[at + 3] !== 0 && (slots[at] !== low || slots[at + 1] !== high || slots[at + 2] !== volume)) {
      at = (at + SLOT_INTS) & (slots.length - 1);
    }
    if (slots[at + 3] === 0) this.used++;
    slots[at] = low;
    slots[at + 1] = high;
    slots[at + 2] = volume;
    slots[at + 3] |= bits;
  }

  private thin(): void {
    const { slots } = this;
    this.thinning *= 2;
    this.used = 0;
    // From a free slot on, each extent is put back no later than where it was, so one table is enough.
    let free = 0;
    while (slots[free + 3] !== 0) free += SLOT_INTS;
    for (let step = 0; step < slots.length; step += SLOT_INTS) {
      const at = (free + step) & (slots.length - 1);
      const bits = slots[at + 3];
      slots[at + 3] = 0;
      if (bits !== 0) this.mark(slots[at], slots[at + 1], slots[at + 2], bits);
    }
  }
}
