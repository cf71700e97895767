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
  private readonly streams = new Map<number, Stream>();

  constructor(private readonly maxBlocks: number) {}

  /** Notes a read of the blocks `first` to `last` of a file, and says what to fetch ahead of it. */
  plan(volume: number, file: number, first: number, last: number): void {
    const stream = this.streamOf(volume * 2 ** 21 + (file % 2 ** 21));
    this.to = this.from;
    // Small reads go on in the block that they ended in, and only leaving it shows a direction.
    if (first === last && last === stream.next - 1) return;
    const isSequential = first === stream.next || first === stream.next - 1;
    stream.next = last + 1;
    if (!isSequential) {
      stream.aheadStart = 0;
      stream.aheadEnd = 0;
    } else if (last >= stream.aheadStart) {
      const blocks =
        stream.aheadEnd === 0
          ? Math.max(FIRST_WINDOW_BLOCKS, 2 * (last + 1 - first))
          : 2 * (stream.aheadEnd - stream.aheadStart);
      stream.aheadStart = Math.max(stream.aheadEnd, last + 1);
      stream.aheadEnd = stream.aheadStart + Math.min(blocks, this.maxBlocks);
      this.from = stream.aheadStart;
      this.to = stream.aheadEnd;
    }
  }

  private streamOf(key: number): Stream {
    const stream = this.streams.get(key) ?? { next: -2, aheadStart: 0, aheadEnd: 0 };
    // A map keeps its order of insertion, which makes it an LRU list.
    this.streams.delete(key);
    this.streams.set(key, stream);
    if (this.streams.size > STREAMS) this.streams.delete(this.streams.keys().next().value as number);
    return stream;
  }
}
