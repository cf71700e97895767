import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileError } from './files.js';

/** Writes a file whole or not at all: a kill or a full disk leaves what was there before. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const draft = join(dirname(path), `.${basename(path)}.${randomUUID()}.tmp`);
  let file: number | undefined;
  try {
    file = openSync(draft, 'wx');
    writeFileSync(file, content);
    fsyncSync(file);
    renameSync(draft, path);
  } catch (error) {
    if (file !== undefined) rmSync(draft, { force: true });
    throw fileError('write', path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
