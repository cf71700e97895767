import { InputError } from '../errors.js';
import type { Parser, TraceFormat } from './format.js';
import { Line } from './line.js';
import type { Records } from './records.js';

const [NEWLINE, COMMA] = [10, 44];
export const MAX_LINE_BYTES = 65536;

interface TextFormat extends Omit<TraceFormat, 'detect' | 'open'> {
  /** Matches the first line that is not blank. */
  firstLine: RegExp;
  separator?: number;
  /** Returns the function that is given each line. */
  reader(records: Records): (line: Line) => void;
}

class LineParser implements Parser {
  private lineNumber = 0;
  private readonly line = new Line();

  constructor(
    private readonly read: (line: Line) => void,
    private readonly separator: number,
  ) {}

  get place(): string {
    return `:${this.lineNumber}`;
  }

  parse(bytes: Buffer, isEnd: boolean): number {
    let start = 0;
    while (start < bytes.length) {
      const newline = bytes.indexOf(NEWLINE, start);
      const end = newline < 0 ? bytes.length : newline;
      if (newline < 0 && !isEnd && end - start <= MAX_LINE_BYTES) break;
      this.lineNumber++;
      if (end - start > MAX_LINE_BYTES) throw new InputError('the line is longer than 64 KiB. Check the format.');
      this.line.load(bytes, start, end, this.separator);
      if (!this.line.isBlank) this.read(this.line);
      start = end + 1;
    }
    return Math.min(start, bytes.length);
  }
}

export function textFormat({ firstLine, reader, separator = COMMA, ...format }: TextFormat): TraceFormat {
  return {
    ...format,
    detect: (head) => firstLine.test(head.toString('utf8', 0, 4096).trimStart().split('\n')[0].trim()),
    open: (records) => new LineParser(reader(records), separator),
  };
}
