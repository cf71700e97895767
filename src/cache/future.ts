import { InputError } from '../errors.js';
import type { RequestBatch, RequestSource } from '../workload/batch.js';
import { firstBlockOf, lastBlockOf } from './blocks.js';
import { PageTable } from './structures/page-table.js';

const PAGE_BLOCKS = 16;
/** An access takes 4 bytes and a page about 90, so together these come to some 4 GB. */
const MAX_ACCESSES = 250_000_000;
const MAX_PAGES = 30_000_000;

const CHUNK_BITS = 16;
const IN_CHUNK = 2 ** CHUNK_BITS - 1;
/** No next use is at position 0. */
const NEVER = 0;

/** For each block access of a workload, when its block is used next. */
export class Future {
  /** In chunks, so that growing copies nothing. */
  private readonly chunks: Int32Array[] = [];
  private length = 0;

  /** `who` is named if the workload is too long. */
  static async read(source: RequestSource | RequestBatch[], blockBytes: number, who: string): Promise<Future> {
    const future = new Future();
    const pages = new PageTable(PAGE_BLOCKS);
    for await (const batch of source) {
      if (future.length + accessesIn(batch, blockBytes) > MAX_ACCESSES)
        throw tooLong(who, MAX_ACCESSES, 'block accesses');
      future.addBlocks(batch, blockBytes, pages);
      if (pages.pages > MAX_PAGES) throw tooLong(who, MAX_PAGES, `distinct runs of ${PAGE_BLOCKS} blocks`);
    }
    future.link(pages.words);
    return future;
  }

  nextUse(position: number): number {
    if (!(position >= 0 && position < this.length)) {
      throw new InputError(
        `there is no access at position ${position}: the workload had ${this.length} when first read.`,
      );
    }
    const next = this.chunks[position >> CHUNK_BITS][position & IN_CHUNK];
    return next === NEVER ? Number.POSITIVE_INFINITY : next;
  }

  /** Until `link`, an access holds the place of its block's word in `pages`. */
  private addBlocks(batch: RequestBatch, blockBytes: number, pages: PageTable): void {
    for (let row = 0; row < batch.length; row++) {
      const last = lastBlockOf(batch, row, blockBytes);
      for (let block = firstBlockOf(batch, row, blockBytes); block <= last; block++) {
        const position = this.length++;
        const inPage = block & (PAGE_BLOCKS - 1);
        if ((position & IN_CHUNK) === 0) this.chunks.push(new Int32Array(IN_CHUNK + 1));
        this.chunks[position >> CHUNK_BITS][position & IN_CHUNK] =
          pages.placeOf(batch.volume[row], block - inPage) + inPage;
      }
    }
  }

  /** Goes backwards, so that each block's word holds the use that comes next. */
  private link(upcoming: Int32Array): void {
    for (let position = this.length - 1; position >= 0; position--) {
      const chunk = this.chunks[position >> CHUNK_BITS];
      const word = chunk[position & IN_CHUNK];
      chunk[position & IN_CHUNK] = upcoming[word];
      upcoming[word] = position;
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
