import { KEYED, type RequestBatch } from '../workload/batch.js';

export function firstBlockOf({ op, offset }: RequestBatch, row: number, blockBytes: number): number {
  return op[row] & KEYED ? offset[row] : Math.floor(offset[row] / blockBytes);
}

export function lastBlockOf({ op, offset, size }: RequestBatch, row: number, blockBytes: number): number {
  const last = offset[row] + (size[row] - 1);
  return op[row] & KEYED ? last : Math.floor(last / blockBytes);
}
