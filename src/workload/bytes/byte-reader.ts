/** Bytes in pieces of any size. A piece may be filled again once the next is asked for. */
export type Chunks = AsyncGenerator<Buffer, void>;

/** A fault of the compressed data, and not of reading the file. */
export class PackingError extends Error {}

/** Reads as many bytes as are asked for, however the source cuts them. It gives fewer only at the end. */
export class ByteReader {
  private unread: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: Chunks) {}

  /** Returns how many bytes were put in `target`. */
  async fill(target: Buffer): Promise<number> {
    let filled = 0;
    while (filled < target.length) {
      if (this.unread.length === 0) {
        const next = await this.chunks.next();
        if (next.done) break;
        this.unread = next.value;
      }
      const copied = this.unread.copy(target, filled);
      this.unread = this.unread.subarray(copied);
      filled += copied;
    }
    return filled;
  }

  async take(length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, await this.fill(bytes));
  }

  /** The next bytes, which stay to be read. */
  async peek(length: number): Promise<Buffer> {
    const bytes = await this.take(length);
    this.unread = Buffer.concat([bytes, this.unread]);
    return bytes;
  }

  async *rest(): Chunks {
    yield this.unread;
    yield* this.chunks;
  }
}
