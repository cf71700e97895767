import { type RequestBatch, WRITE_OP } from '../workload/batch.js';
import { firstBlockOf, lastBlockOf } from './blocks.js';
import type { CacheSetup } from './setup.js';

/** How many files are followed at once. */
const STREAMS = 1024;
const FIRST_WINDOW_BLOCKS = 4;

interface Stream {
  /** The block after the last one read. */
  next: number;
  /** The ahead window: reading into it calls for the one after. Both are 0 while the reading is not sequential. */
  aheadStart: number;
  aheadEnd: number;
}

/** Linux 2.6's readahead: a sequential reader has a current window, and an ahead window that doubles up to a limit. */
export class Readahead {
  /** The answer of `plan`: the blocks from `from` up to `to`. */
  from = 0;
  to = 0;
  private readonly streams = new Map<string, Stream>();

  constructor(private readonly setup: Pick<CacheSetup, 'readaheadBlocks' | 'blockBytes'>) {}

  /** Notes a request, and returns whether there is something to fetch ahead of it. */
  plan(batch: RequestBatch, row: number): boolean {
    if (batch.op[row] & WRITE_OP) return false;
    const first = firstBlockOf(batch, row, this.setup.blockBytes);
    const last = lastBlockOf(batch, row, this.setup.blockBytes);
    const stream = this.streamOf(`${batch.volume[row]}/${batch.file[row]}`);
    // Small reads go on in the block that they ended in, and only leaving it shows a direction.
    if (first === last && last === stream.next - 1) return false;
    const isSequential = first === stream.next || first === stream.next - 1;
    stream.next = last + 1;
    if (!isSequential) {
      stream.aheadStart = 0;
      stream.aheadEnd = 0;
    }
    if (!isSequential || last < stream.aheadStart) return false;
    const blocks =
      stream.aheadEnd === 0
        ? Math.max(FIRST_WINDOW_BLOCKS, 2 * (last + 1 - first))
        : 2 * (stream.aheadEnd - stream.aheadStart);
    stream.aheadStart = Math.max(stream.aheadEnd, last + 1);
    stream.aheadEnd = stream.aheadStart + Math.min(blocks, this.setup.readaheadBlocks);
    this.from = stream.aheadStart;
    this.to = stream.aheadEnd;
    return true;
  }

  private streamOf(key: string): Stream {
    const stream = this.streams.get(key) ?? { next: -2, aheadStart: 0, aheadEnd: 0 };
    // A map keeps its order of insertion, which makes it an LRU list.
    this.streams.delete(key);
    this.streams.set(key, stream);
    if (this.streams.size > STREAMS) this.streams.delete(this.streams.keys().next().value as string);
    return stream;
  }
}
