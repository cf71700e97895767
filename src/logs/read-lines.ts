import { createReadStream } from 'node:fs';
import { InputError } from '../errors.js';
import { fileError } from '../input/files.js';
import { decompressed } from '../workload/bytes/decompress.js';

const MAX_LINE_CHARACTERS = 1 << 16;

async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  try {
    yield* path === '-' ? process.stdin : createReadStream(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** A log starts with plain letters or a byte-order mark, so a zero byte tells UTF-16 as well as the mark does. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Streams a text file, or standard input for `-`, and gives each line with its number. */
export async function readLines(path: string, onLine: (text: string, line: number) => void): Promise<void> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  let line = 0;
  for await (const chunk of decompressed(chunksOf(path), path)) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    // A return at the end of a chunk may be the first half of a line's end.
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r*\n|\r(?=[^\r\n])/);
    rest = lines.pop() ?? '';
    for (const text of lines) onLine(text, ++line);
    if (rest.length > MAX_LINE_CHARACTERS)
      throw new InputError(`the line is longer than ${MAX_LINE_CHARACTERS} characters.`, `${path}:${line + 1}`);
  }
  onLine(rest, line + 1);
}
