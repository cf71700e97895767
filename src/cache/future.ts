import { InputError } from '../errors.js';
import { PageTable } from '../kernel/page-table.js';
import type { RequestBatch, RequestSource } from '../workload/batch.js';
import { firstBlockOf, lastBlockOf } from './blocks.js';
import { Outcomes } from './outcomes.js';

const PAGE_BLOCKS = 4;
/** An access takes 4 bytes and a page up to 75, so together these come to some 5 GB. */
const MAX_ACCESSES = 250_000_000;
const MAX_PAGES = 100_000_000;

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
    // For each block, the number of accesses up to its latest.
    const lastUses = new PageTable(PAGE_BLOCKS, PAGE_BLOCKS);
    const list = new Outcomes();
    for await (const batch of source) {
      if (future.length + accessesIn(batch, blockBytes) > MAX_ACCESSES)
        throw tooLong(who, MAX_ACCESSES, 'block accesses');
      for (const stretch of list.stretchesOf(batch, blockBytes)) future.add(stretch, lastUses);
      if (lastUses.pages > MAX_PAGES) throw tooLong(who, MAX_PAGES, `distinct runs of ${PAGE_BLOCKS} blocks`);
    }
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

  private add({ volume, block, frame, length }: Outcomes, lastUses: PageTable): void {
    const { chunks } = this;
    lastUses.warm(volume, block, frame, length);
    for (let entry = 0; entry < length; entry++) {
      const position = this.length++;
      if ((position & IN_CHUNK) === 0) chunks.push(new Int32Array(IN_CHUNK + 1));
      const place = lastUses.placeOf(volume[entry], block[entry]) + (block[entry] & (PAGE_BLOCKS - 1));
      const before = lastUses.words[place] - 1;
      if (before >= 0) chunks[before >> CHUNK_BITS][before & IN_CHUNK] = position;
      lastUses.words[place] = position + 1;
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
