import type { Names } from '../names.js';
import type { Line } from './line.js';

const SLOTS = 4096;
const SLOT_BYTES = 128;

/** Numbers the name that some fields of a line make up. Names met lately are known by their bytes, with no string. */
export class FieldNames {
  private readonly spellings = new Uint8Array(SLOTS * SLOT_BYTES);
  private readonly lengths = new Int32Array(SLOTS).fill(-1);
  private readonly numbers = new Int32Array(SLOTS);
  private readonly spelling = new Uint8Array(SLOT_BYTES);

  constructor(
    private readonly names: Names,
    private readonly fields: number[],
  ) {}

  numberOf(line: Line): number {
    const { fields, spelling, spellings } = this;
    const { bytes } = line;
    let length = 0;
    let hash = 0;
    for (let index = 0; index < fields.length; index++) {
      const start = line.starts[fields[index]];
      const end = line.ends[fields[index]];
      if (length + end - start >= SLOT_BYTES) return this.lookUp(line);
      for (let at = start; at < end; at++) {
        spelling[length++] = bytes[at];
        hash = (Math.imul(hash, 31) + bytes[at]) | 0;
      }
      spelling[length++] = 10;
    }
    const slot = hash & (SLOTS - 1);
    const kept = slot * SLOT_BYTES;
    let same = 0;
    while (same < length && spellings[kept + same] === spelling[same]) same++;
    if (same < length || this.lengths[slot] !== length) {
      this.numbers[slot] = this.lookUp(line);
      this.lengths[slot] = length;
      for (let at = 0; at < length; at++) spellings[kept + at] = spelling[at];
    }
    return this.numbers[slot];
  }

  private lookUp(line: Line): number {
    const { fields } = this;
    const name = fields.length === 1 ? line.text(fields[0]) : fields.map((field) => line.text(field)).join('_');
    return this.names.numberOf(name.includes('""') ? name.replaceAll('""', '"') : name);
  }
}
