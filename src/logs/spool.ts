import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { attempt } from './draft-file.js';
import type { Recorder } from './recorder.js';

const NUMBERS_A_CHANGE = 3;
const CHANGES_A_BLOCK = 4096;

/** Keeps a run's changes on the disk that its log is for. The file has no name, so a kill leaves nothing behind. */
export class Spool {
  private readonly block = new Float64Array(NUMBERS_A_CHANGE * CHANGES_A_BLOCK);
  private readonly file: number;
  private filled = 0;
  private blocksWritten = 0;

  constructor(private readonly logPath: string) {
    const path = `${logPath}.${process.pid}.spool`;
    this.file = attempt(this.logPath, () => openSync(path, 'wx+'));
    rmSync(path);
  }

  record(timeNs: number, device: number, state: number): void {
    this.block[this.filled++] = timeNs;
    this.block[this.filled++] = device;
    this.block[this.filled++] = state;
    if (this.filled < this.block.length) return;
    attempt(this.logPath, () => writeFileSync(this.file, this.block));
    this.blocksWritten++;
    this.filled = 0;
  }

  replay(recorder: Recorder): void {
    const pass = (numbers: Float64Array): void => {
      for (let at = 0; at < numbers.length; at += NUMBERS_A_CHANGE)
        recorder.record(numbers[at], numbers[at + 1], numbers[at + 2]);
    };
    const read = new Float64Array(this.block.length);
    for (let index = 0; index < this.blocksWritten; index++) {
      attempt(this.logPath, () => readSync(this.file, read, 0, read.byteLength, index * read.byteLength));
      pass(read);
    }
    pass(this.block.subarray(0, this.filled));
  }

  close(): void {
    closeSync(this.file);
  }
}
