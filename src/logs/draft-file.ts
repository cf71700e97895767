import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { InputError } from '../errors.js';
import { displayPath, fileError } from '../input/files.js';

const BUFFER_CHARACTERS = 1 << 16;

/** A file that is written piece by piece beside its place, and takes that place only when it is whole. */
export class DraftFile {
  private readonly target: string;
  private readonly draft: string;
  private file: number | undefined;
  private buffer = '';

  constructor(private readonly path: string) {
    const old = attempt(this.path, () => statSync(path, { throwIfNoEntry: false }));
    if (old && !old.isFile()) throw new InputError(`cannot write ${displayPath(path)}: it is not a plain file.`);
    this.target = old ? realpathSync(path) : path;
    this.draft = `${this.target}.${process.pid}.partial`;
    this.file = attempt(this.path, () => openSync(this.draft, 'wx'));
  }

  write(text: string): void {
    this.buffer += text;
    if (this.buffer.length >= BUFFER_CHARACTERS) this.flush();
  }

  commit(): void {
    this.flush();
    attempt(this.path, () => {
      fsyncSync(this.file as number);
      this.close();
      renameSync(this.draft, this.target);
    });
  }

  /** Does nothing after `commit`. */
  discard(): void {
    this.close();
    rmSync(this.draft, { force: true });
  }

  private flush(): void {
    attempt(this.path, () => writeFileSync(this.file as number, this.buffer));
    this.buffer = '';
  }

  private close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }
}

/** Does something to the file that is being written, and says in a user's words if it fails. */
export function attempt<Value>(path: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Whether writing to one path would replace the file at the other. */
export function isSameFile(a: string, b: string): boolean {
  return existsSync(a) && existsSync(b) && realpathSync(a) === realpathSync(b);
}
