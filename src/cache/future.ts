import { InputError } from '../errors.js';
import type { RequestBatch, RequestSource } from '../workload/batch.js';
import { firstBlockOf, lastBlockOf } from './blocks.js';
import { BlockTable } from './structures/block-table.js';

/** An access takes 4 bytes and a distinct block about 30, so together these come to some 3 GB. */
export const MAX_FUTURE_ACCESSES = 250_000_000;
export const MAX_FUTURE_BLOCKS = 60_000_000;

const CHUNK_BITS = 16;
const IN_CHUNK = 2 ** CHUNK_BITS - 1;

/** For each block access of a workload, when its block is used next. */
export class Future {
  /** In chunks, so that growing copies nothing. No next use is at position 0, so 0 stands for never. */
  private readonly chunks: Int32Array[] = [];
  private length = 0;

  /** `who` is named if the workload is too long. */
  static async read(source: RequestSource | RequestBatch[], blockBytes: number, who: string): Promise<Future> {
    const future = new Future();
    const lastUses = new BlockTable(1);
    for await (const batch of source) {
      if (future.length + accessesIn(batch, blockBytes) > MAX_FUTURE_ACCESSES) {
        throw tooLong(who, MAX_FUTURE_ACCESSES, 'block accesses');
      }
      for (let row = 0; row < batch.length; row++) {
        future.add(batch, row, blockBytes, lastUses);
        if (lastUses.size > MAX_FUTURE_BLOCKS) throw tooLong(who, MAX_FUTURE_BLOCKS, 'distinct blocks');
      }
    }
    return future;
  }

  nextUse(position: number): number {
    if (!(position >= 0 && position < this.length)) {
      throw new InputError(
        `there is no access at position ${position}: the workload had ${this.length} when first read.`,
      );
    }
    return this.chunks[position >> CHUNK_BITS][position & IN_CHUNK] || Number.POSITIVE_INFINITY;
  }

  private add(batch: RequestBatch, row: number, blockBytes: number, lastUses: BlockTable): void {
    const last = lastBlockOf(batch, row, blockBytes);
    for (let block = firstBlockOf(batch, row, blockBytes); block <= last; block++) {
      const position = this.length++;
      if ((position & IN_CHUNK) === 0) this.chunks.push(new Int32Array(IN_CHUNK + 1));
      const at = lastUses.placeOf(batch.volume[row], block);
      // The table counts positions from 1, since a new block's word is 0.
      const before = lastUses.words[at] - 1;
      if (before >= 0) this.chunks[before >> CHUNK_BITS][before & IN_CHUNK] = position;
      lastUses.words[at] = position + 1;
    }
  }
}

function accessesIn(batch: RequestBatch, blockBytes: number): number {
  let accesses = batch.length;
  for (let row = 0; row < batch.length; row++) {
    accesses += lastBlockOf(batch, row, blockBytes) - firstBlockOf(batch, row, blockBytes);
  }
  return accesses;
}

function tooLong(who: string, limit: number, what: string): InputError {
  return new InputError(
    `${who} holds the whole workload in memory, and this one is past its limit of ${limit / 1e6} million ${what}. ` +
      'Use a shorter trace, larger blocks or an online policy.',
  );
}
