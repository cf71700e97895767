import { closeSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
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
    const old = this.attempt(() => statSync(path, { throwIfNoEntry: false }));
    if (old && !old.isFile()) throw new InputError(`cannot write ${displayPath(path)}: it is not a plain file.`);
    this.target = old ? realpathSync(path) : path;
    this.draft = `${this.target}.${process.pid}.partial`;
    this.file = this.attempt(() => openSync(this.draft, 'wx'));
  }

  write(text: string): void {
    this.buffer += text;
    if (this.buffer.length >= BUFFER_CHARACTERS) this.flush();
  }

  commit(): void {
    this.flush();
    this.attempt(() => {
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
    this.attempt(() => writeFileSync(this.file as number, this.buffer));
    this.buffer = '';
  }

  private close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private attempt<Value>(action: () => Value): Value {
    try {
      return action();
    } catch (error) {
      throw fileError('write', this.path, error);
    }
  }
}
