import { FIT, type TraceFormat } from '../format.js';
import type { Records } from '../records.js';
import { BLANKS } from './fields.js';
import { type Head, looksLikeData } from './head.js';
import type { Line } from './line.js';
import { LineParser } from './line-parser.js';

interface LogFormat extends Omit<TraceFormat, 'fit' | 'open'> {
  units: string;
  /** Matches a line that only this format has. What stands above the first is a title. */
  signature: RegExp;
  separator?: string;
  needsLastField?: boolean;
  /** Returns the function that is given each line. */
  reader(records: Records, head: Head): (line: Line) => void;
}

/** A format whose lines are of several kinds. */
export function logFormat(log: LogFormat): TraceFormat {
  const { units, signature, separator = BLANKS, needsLastField, reader, ...format } = log;
  return {
    ...format,
    fit: ({ lines }) => (lines.some(({ text }) => signature.test(text.trim())) ? FIT.certain : FIT.none),
    open(head, records, options) {
      const first = head.lines.find((line) => signature.test(line.text.trim()) || looksLikeData(line));
      const layout = { separator, needsLastField, firstLine: first?.number ?? 1 };
      records.reading.units = units;
      return new LineParser(head, layout, records.reading, options, reader(records, head));
    },
  };
}
