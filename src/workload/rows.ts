import { InputError } from '../errors.js';
import { ID_BITS, KEYED, type RequestBatch, VOLUME_BITS, VOLUME_MASK, WRITE_OP } from './batch.js';
import { MAX_REQUEST_BYTES } from './limits.js';
import type { Reading } from './reading.js';

/** A request as it was understood: an extent in bytes, or some blocks. A block id is text, since it has 64 bits. */
export type Row = { timeS: number | null; op: 'R' | 'W'; volume: string; file?: string } & (
  | { offset: number; size: number }
  | { block: string; blocks: number }
);

export function rowOf(batch: RequestBatch, row: number, { files }: Reading): Row {
  const [op, offset, size, volume, file] = [
    batch.op[row],
    batch.offset[row],
    batch.size[row],
    batch.volume[row],
    batch.file[row],
  ];
  const name = batch.volumeNames[volume & VOLUME_MASK];
  const id = (): bigint => (BigInt(volume >>> VOLUME_BITS) << BigInt(ID_BITS)) + BigInt(offset);
  return {
    timeS: batch.isTimed ? batch.timeNs[row] / 1e9 : null,
    op: op & WRITE_OP ? 'W' : 'R',
    ...(op & KEYED ? { block: String(id()), blocks: size } : { offset, size }),
    volume: name,
    ...(file > 0 && { file: files.all[file - 1] ?? name }),
  };
}

/** To the nanosecond, which a float of seconds would not be. */
function seconds(timeNs: number): string {
  const digits = String(Math.round(timeNs)).padStart(10, '0');
  return `${digits.slice(0, -9)}.${digits.slice(-9)}`.replace(/\.?0*$/, '');
}

function csvField(text: string): string {
  return /[",#]/.test(text) ? `"${text.replaceAll('"', '""').replace(/[\r\n]/g, ' ')}"` : text.replace(/[\r\n]/g, ' ');
}

export const CSV_HEADER = 'time,op,offset,size,volume,file\n';

/** Some rows of a batch as lines of our own CSV. */
export function csvLines(batch: RequestBatch, from: number, to: number, reading: Reading, blockBytes: number): string {
  let text = '';
  for (let index = from; index < Math.min(to, batch.length); index++) {
    const row = rowOf(batch, index, reading);
    const [offset, size] =
      'block' in row ? [Number(row.block) * blockBytes, row.blocks * blockBytes] : [row.offset, row.size];
    if ('block' in row && (offset + size > 2 ** 53 || size > MAX_REQUEST_BYTES)) {
      throw new InputError(
        `the request at block ${row.block} is too large to write in bytes. Replay the trace as it is.`,
      );
    }
    text += `${seconds(batch.timeNs[index])},${row.op},${offset},${size},${csvField(row.volume)},${csvField(row.file ?? '')}\n`;
  }
  return text;
}
