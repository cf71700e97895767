import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileError } from './files.js';

/** Writes a file whole or not at all: a kill or a full disk leaves what was there before. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  let draft = '';
  let file: number | undefined;
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device, such as /dev/stdout, is written to and not replaced. So is the file behind a link.
    if (old && !old.isFile()) {
      writeFileSync(path, content);
      return;
    }
    const target = old ? realpathSync(path) : path;
    draft = join(dirname(target), `.${basename(target)}.${randomUUID()}.tmp`);
    file = openSync(draft, 'wx');
    writeFileSync(file, content);
    fsyncSync(file);
    renameSync(draft, target);
  } catch (error) {
    if (file !== undefined) rmSync(draft, { force: true });
    throw fileError('write', path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
