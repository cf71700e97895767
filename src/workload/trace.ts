import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { InputError } from '../errors.js';
import { displayPath } from '../input/files.js';
import type { RequestBatch } from './batch.js';
import { STANDARD_INPUT } from './bytes/content.js';
import { MAX_TRACE_FILES } from './limits.js';
import { Reading } from './reading.js';
import { TraceFile } from './trace-file.js';
import type { TraceOptions } from './trace-options.js';

/** In the order of names, with part9 before part10. */
function matches(pattern: string, directory: string): string[] {
  const { globSync }: typeof import('tinyglobby') = createRequire(import.meta.url)('tinyglobby');
  const paths = globSync(pattern, { cwd: directory, absolute: true, expandDirectories: false });
  return paths.sort(new Intl.Collator('en', { numeric: true }).compare);
}

/** The files that a trace is read from, in order. A glob that matches nothing stays, to be reported as missing. */
export function traceFiles({ trace = [] }: TraceOptions, directory: string): string[] {
  return [trace].flat().flatMap((name) => {
    if (name === STANDARD_INPUT) return name;
    const path = resolve(directory, name);
    const found = /[*?[{]/.test(name) && !existsSync(path) ? matches(name, directory) : [];
    return found.length > 0 ? found : path;
  });
}

function isPipe(path: string): boolean {
  if (path === STANDARD_INPUT) return true;
  const status = existsSync(path) ? statSync(path) : undefined;
  return status !== undefined && !status.isFile() && !status.isDirectory();
}

/** Whether the trace can be read only once, as standard input or a pipe can. */
export function isReadOnce(options: TraceOptions, directory: string): boolean {
  return traceFiles(options, directory).some(isPipe);
}

function checkMany(paths: string[], where: string): void {
  if (paths.length > MAX_TRACE_FILES)
    throw new InputError(`the trace is past the limit of ${MAX_TRACE_FILES} files.`, where);
  if (paths.some(isPipe)) throw new InputError('a pipe cannot be one of many files. Save it to a file.', where);
}

/** Streams a trace's requests. `where` is the place that names it. `reading` gathers what else is found. */
export async function* readTrace(
  options: TraceOptions,
  directory: string,
  where: string,
  reading = new Reading(),
): AsyncGenerator<RequestBatch> {
  const paths = traceFiles(options, directory);
  let source: AsyncIterable<RequestBatch>;
  if (paths.length === 1) source = new TraceFile(paths[0], options, reading, where).batches();
  else {
    checkMany(paths, where);
    const twice = paths.toSorted().find((path, index, sorted) => path === sorted[index + 1]);
    if (twice) reading.warn(`${displayPath(twice)} is named twice, so it is read twice.`);
    source = (await import('./many-files.js')).readMany(paths, options, reading, where);
  }
  if (options.select) source = (await import('./select.js')).selected(source, options.select, reading, where);
  for await (const batch of source) {
    reading.tell(batch);
    yield batch;
  }
}
