import { KEYED, type RequestBatch } from '../workload/batch.js';
import { firstBlockOf, lastBlockOf } from './blocks.js';

/** Bits of an outcome's `flags`. A hit has none. */
export const MISSED = 1;
export const EVICTED = 2;

/** The cache stops at this many entries, so that all they touch stays in the processor's own cache. */
const ACCESSES = 1024;

/** What the cache decided for the rows `from` up to `to` of a batch: an entry for each block access. */
export class Outcomes {
  from = 0;
  to = 0;
  length = 0;
  volume = new Int32Array(ACCESSES);
  block = new Float64Array(ACCESSES);
  frame = new Int32Array(ACCESSES);
  flags = new Uint8Array(ACCESSES);
  /** The entries of a row start at `starts[row − from]`, and end where the next row's start. */
  readonly starts = new Int32Array(ACCESSES + 1);

  startOf(row: number): number {
    return this.starts[row - this.from];
  }

  /** Lists the blocks, still undecided, of the rows from `from` on: at least one, and up to `to` or until it is full. */
  list(batch: RequestBatch, from: number, to: number, blockBytes: number): void {
    const { starts, volume, block } = this;
    const { op, offset, size, volume: volumes } = batch;
    this.from = from;
    let row = from;
    // Traces of keys ask for one block at a time, and such rows need no arithmetic.
    for (const end = Math.min(to, from + ACCESSES); row < end && op[row] & KEYED && size[row] === 1; row++) {
      volume[row - from] = volumes[row];
      block[row - from] = offset[row];
      starts[row - from + 1] = row - from + 1;
    }
    this.length = row - from;
    for (this.to = row; row < to && this.length < ACCESSES; this.to = ++row) {
      const last = lastBlockOf(batch, row, blockBytes);
      for (let next = firstBlockOf(batch, row, blockBytes); next <= last; next++) this.add(volumes[row], next);
      starts[row - from + 1] = this.length;
    }
  }

  /** Lists a whole batch, stretch by stretch. */
  *stretchesOf(batch: RequestBatch, blockBytes: number): Generator<this> {
    for (let row = 0; row < batch.length; row = this.to) {
      this.list(batch, row, batch.length, blockBytes);
      yield this;
    }
  }

  /** Returns the new entry. */
  add(volume: number, block: number): number {
    if (this.length === this.block.length) this.grow();
    this.volume[this.length] = volume;
    this.block[this.length] = block;
    return this.length++;
  }

  private grow(): void {
    const { volume, block, frame, flags, length } = this;
    this.volume = new Int32Array(2 * length);
    this.block = new Float64Array(2 * length);
    this.frame = new Int32Array(2 * length);
    this.flags = new Uint8Array(2 * length);
    this.volume.set(volume);
    this.block.set(block);
    this.frame.set(frame);
    this.flags.set(flags);
  }
}
