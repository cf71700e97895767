import { createReadStream, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../errors.js';
import { displayPath, fileError } from '../input/files.js';
import type { RequestBatch } from './batch.js';
import { decompressed } from './bytes/decompress.js';
import type { Parser, TraceFormat } from './format.js';
import { FORMATS } from './formats/index.js';
import { Records } from './records.js';
import type { TraceOptions } from './trace-options.js';

const CHUNK_BYTES = 256 * 1024;

/** The files that a trace is read from, in order. */
export function traceFiles({ trace = '' }: TraceOptions, directory: string): string[] {
  return [resolve(directory, trace)];
}

/** Whether the trace can be read only once, as standard input or a pipe can. */
export function isReadOnce(options: TraceOptions, directory: string): boolean {
  return traceFiles(options, directory).some((path) => statSync(path, { throwIfNoEntry: false })?.isFIFO());
}

async function* chunksOf(path: string, where: string): AsyncGenerator<[chunk: Buffer, progress: number]> {
  let progress = Number.NaN;
  async function* stored(): AsyncGenerator<Buffer> {
    try {
      const { size } = statSync(path);
      const stream = createReadStream(path, { highWaterMark: CHUNK_BYTES });
      for await (const chunk of stream) {
        if (size > 0) progress = stream.bytesRead / size;
        yield chunk;
      }
    } catch (error) {
      throw fileError('read', path, error, where);
    }
  }
  // Pieces of a fixed size, so that batches end at the same rows on every reading.
  let held = Buffer.alloc(0);
  for await (const chunk of decompressed(stored(), displayPath(path))) {
    held = Buffer.concat([held, chunk]);
    for (; held.length >= CHUNK_BYTES; held = held.subarray(CHUNK_BYTES))
      yield [held.subarray(0, CHUNK_BYTES), progress];
  }
  if (held.length > 0) yield [held, progress];
}

function chooseFormat(name: string | undefined, head: Buffer, file: string): TraceFormat {
  const format = FORMATS.find((known) => (name ? known.name === name : known.detect(head)));
  if (format) return format;
  const names = FORMATS.map((known) => known.name).join(', ');
  throw new InputError(`the format is not recognised. Set the workload's "format" to one of: ${names}.`, `${file}:1`);
}

/** Streams a trace file's requests. `where` is the place that names the file. */
export async function* readTrace(
  options: TraceOptions,
  directory: string,
  where: string,
): AsyncGenerator<RequestBatch> {
  const [path] = traceFiles(options, directory);
  const file = displayPath(path);
  let reading: { records: Records; parser: Parser } | undefined;
  let rest: Buffer = Buffer.alloc(0);

  function parse(parser: Parser, bytes: Buffer, isEnd: boolean): void {
    try {
      rest = bytes.subarray(parser.parse(bytes, isEnd));
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, file + parser.place) : error;
    }
  }

  for await (const [chunk, progress] of chunksOf(path, where)) {
    if (!reading) {
      const format = chooseFormat(options.format, chunk, file);
      const records = new Records(format.isTimed);
      reading = { records, parser: format.open(records) };
    }
    parse(reading.parser, rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk, false);
    yield* reading.records.settled(progress);
  }
  if (!reading) throw new InputError('the file is empty.', file);
  parse(reading.parser, rest, true);
  yield* reading.records.settled(1, true);
}
