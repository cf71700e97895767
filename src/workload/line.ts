import { InputError } from '../errors.js';
import { quote } from '../input/spelling.js';
import { WRITE_OP } from './batch.js';

const [ZERO, DOT, SPACE] = [48, 46, 32];
const MAX_FIELDS = 256;

/** One line of a text trace, cut into fields in place: no string is made unless one is asked for. */
export class Line {
  fieldCount = 0;
  private bytes: Buffer = Buffer.alloc(0);
  private readonly starts = new Int32Array(MAX_FIELDS);
  private readonly ends = new Int32Array(MAX_FIELDS);
  /** The first time of the file: its digits above the last nine, those nine, and its fraction in ns. */
  private origin: [high: number, low: number, fractionNs: number] | undefined;

  load(bytes: Buffer, start: number, end: number, separator: number): void {
    this.bytes = bytes;
    this.fieldCount = 0;
    for (let from = start, at = start; at <= end && this.fieldCount < MAX_FIELDS; at++) {
      if (at < end && bytes[at] !== separator) continue;
      let to = at;
      while (from < to && bytes[from] <= SPACE) from++;
      while (to > from && bytes[to - 1] <= SPACE) to--;
      this.starts[this.fieldCount] = from;
      this.ends[this.fieldCount++] = to;
      from = at + 1;
    }
  }

  get isBlank(): boolean {
    return this.fieldCount === 1 && this.starts[0] === this.ends[0];
  }

  text(field: number): string {
    return this.bytes.toString('utf8', this.starts[field], this.ends[field]);
  }

  /** Stops the reading unless the line has one field for each of `names`, or more if `orMore`. */
  expectFields(names: readonly string[], orMore = false): void {
    if (this.fieldCount === names.length || (orMore && this.fieldCount > names.length)) return;
    throw new InputError(`expected ${names.length} fields (${names.join(', ')}), got ${this.fieldCount}.`);
  }

  fault(field: number, name: string, expected: string): InputError {
    return new InputError(`field ${field + 1} (${name}): expected ${expected}, got ${quote(this.text(field))}.`);
  }

  integer(field: number, name: string): number {
    const value = this.digits(this.starts[field], this.ends[field]);
    if (this.starts[field] < this.ends[field] && value <= Number.MAX_SAFE_INTEGER) return value;
    throw this.fault(field, name, 'a whole number from 0 to 2^53');
  }

  /** `R`, `W`, `Read` or `Write`, in either case. */
  op(field: number, name: string): number {
    if (this.is(field, 'r') || this.is(field, 'read')) return 0;
    if (this.is(field, 'w') || this.is(field, 'write')) return WRITE_OP;
    throw this.fault(field, name, 'R, W, Read or Write');
  }

  /** Whether a field is the given lower-case word, in either case. */
  is(field: number, word: string): boolean {
    const start = this.starts[field];
    if (this.ends[field] - start !== word.length) return false;
    for (let i = 0; i < word.length; i++) if ((this.bytes[start + i] | 32) !== word.charCodeAt(i)) return false;
    return true;
  }

  /** The time since the file's first, taken apart digit by digit: stamps pass 2^53, and their difference must be exact. */
  timeNs(field: number, name: string, unitNs: number): number {
    const [start, end] = [this.starts[field], this.ends[field]];
    let dot = start;
    while (dot < end && this.bytes[dot] !== DOT) dot++;
    const split = Math.max(start, dot - 9);
    let high = this.digits(start, split);
    let low = this.digits(split, dot);
    const decimals = Math.max(0, end - dot - 1);
    let fractionNs = decimals > 0 ? (this.digits(dot + 1, end) * unitNs) / 10 ** decimals : 0;
    if (Number.isNaN(high + low + fractionNs) || (dot === start && decimals === 0)) {
      const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(this.text(field))
        ? Number(this.text(field))
        : Number.NaN;
      if (!(value >= 0 && value < Number.POSITIVE_INFINITY)) throw this.fault(field, name, 'a time of 0 or more');
      [high, low, fractionNs] = [Math.floor(value / 1e9), Math.floor(value % 1e9), (value % 1) * unitNs];
    }
    this.origin ??= [high, low, fractionNs];
    return Math.round(
      ((high - this.origin[0]) * 1e9 + (low - this.origin[1])) * unitNs + (fractionNs - this.origin[2]),
    );
  }

  private digits(start: number, end: number): number {
    let value = 0;
    for (let at = start; at < end; at++) {
      const digit = this.bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return Number.NaN;
      value = value * 10 + digit;
    }
    return value;
  }
}
