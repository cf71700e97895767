/** Bits of an outcome's `flags`. A hit has none. */
export const MISSED = 1;
export const EVICTED = 2;
/** The block was never asked for before. */
export const COMPULSORY = 4;

const ACCESSES = 4096;

/** What the cache decided for the rows `from` up to `to` of a batch: an entry for each block access. */
export class Outcomes {
  from = 0;
  to = 0;
  length = 0;
  frame = new Int32Array(ACCESSES);
  block = new Float64Array(ACCESSES);
  flags = new Uint8Array(ACCESSES);
  /** The entries of a row start at `starts[row − from]`, and end where the next row's start. */
  readonly starts = new Int32Array(ACCESSES + 1);

  /** The cache stops at this many entries, so that they stay in the processor's own cache. */
  get isFull(): boolean {
    return this.length >= ACCESSES;
  }

  startOf(row: number): number {
    return this.starts[row - this.from];
  }

  push(frame: number, block: number, flags: number): void {
    if (this.length === this.flags.length) this.grow();
    this.frame[this.length] = frame;
    this.block[this.length] = block;
    this.flags[this.length++] = flags;
  }

  private grow(): void {
    const { frame, block, flags, length } = this;
    this.frame = new Int32Array(2 * length);
    this.block = new Float64Array(2 * length);
    this.flags = new Uint8Array(2 * length);
    this.frame.set(frame);
    this.block.set(block);
    this.flags.set(flags);
  }
}
