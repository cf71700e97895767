import { KEYED, type RequestBatch, WRITE_OP } from '../workload/batch.js';

/** Counts the requests that are measured, and gathers what reading them had to say. */
export class RequestCounts {
  count = 0;
  writes = 0;
  bytes = 0;
  skipped = 0;
  /** Of those counted, in a run with hardware. */
  finished = 0;
  delayed = 0;
  readonly warnings: string[] = [];

  constructor(readonly blockBytes: number) {}

  batchRead(batch: RequestBatch): void {
    this.skipped += batch.skipped;
    this.warnings.push(...batch.warnings);
  }

  bytesOf({ op, size }: RequestBatch, row: number): number {
    return op[row] & KEYED ? size[row] * this.blockBytes : size[row];
  }

  add(batch: RequestBatch, from: number, to: number): void {
    let { count, writes, bytes } = this;
    for (let row = from; row < to; row++) {
      const requests = batch.countOf(row);
      count += requests;
      writes += requests * (batch.op[row] & WRITE_OP);
      bytes += this.bytesOf(batch, row);
    }
    this.writes = writes;
    this.bytes = bytes;
    this.count = count;
  }
}
