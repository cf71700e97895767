import type { Records } from './records.js';

export interface Parser {
  /** Reads the whole records in `bytes`, and returns how many bytes they took. The rest comes again with more. */
  parse(bytes: Buffer, isEnd: boolean): number;
  /** Where it is in the file, to follow the file's name in a message. */
  readonly place: string;
}

export interface TraceFormat {
  name: string;
  description: string;
  isTimed: boolean;
  /** Whether a file that starts with these bytes is of this format. */
  detect(head: Buffer): boolean;
  /** The parser throws an `InputError` with no place for a bad record. */
  open(records: Records): Parser;
}
