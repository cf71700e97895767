import { Lists, NONE } from '../cache/structures/lists.js';
import type { JobOwner } from '../hardware/job.js';
import { WRITE } from '../statechart/chart.js';
import type { Backing } from './storage.js';

/** A flush sends this many blocks at a time, so that a large cache does not fill the heap with jobs. */
const BLOCKS_IN_FLIGHT = 4096;

/** The dirty blocks of a write-back cache, oldest first, and the writing of them. */
export class WriteBack implements JobOwner {
  readonly isRequest = false;
  pendingJobs = 0;
  dirtyCount = 0;
  blocksWritten = 0;
  private readonly dirty: Lists;
  private readonly isDirty: Uint8Array;
  private readonly volumes: Int32Array;
  private readonly blocks: Float64Array;
  /** The frames that a flush has yet to write, last first. */
  private toFlush: number[] = [];

  constructor(
    frames: number,
    private readonly blockBytes: number,
    private readonly backing: Backing | undefined,
  ) {
    this.dirty = new Lists(frames);
    this.isDirty = new Uint8Array(frames);
    this.volumes = new Int32Array(frames);
    this.blocks = new Float64Array(frames);
  }

  markDirty(frame: number, volume: number, block: number): void {
    if (this.isDirty[frame]) return;
    this.isDirty[frame] = 1;
    this.volumes[frame] = volume;
    this.blocks[frame] = block;
    this.dirty.append(frame);
    this.dirtyCount++;
  }

  /** Writes the frame's block if it is dirty. The caller launches the job. */
  clean(frame: number, owner: JobOwner): void {
    if (!this.isDirty[frame]) return;
    this.isDirty[frame] = 0;
    this.dirty.remove(frame);
    this.dirtyCount--;
    this.blocksWritten++;
    this.backing?.transfer(
      owner,
      WRITE,
      this.volumes[frame],
      this.blocks[frame] * this.blockBytes,
      this.blockBytes,
      frame,
    );
  }

  get isFlushing(): boolean {
    return this.toFlush.length > 0;
  }

  /** Writes the `count` oldest dirty blocks of the chosen volumes in the background, in order of address. */
  flush(count: number = this.dirtyCount, isChosen: (volume: number) => boolean = () => true): void {
    const { volumes, blocks } = this;
    const frames: number[] = [];
    for (let frame = this.dirty.oldest(); frame !== NONE && frames.length < count; frame = this.dirty.newer(frame)) {
      if (isChosen(volumes[frame])) frames.push(frame);
    }
    frames.sort((a, b) => volumes[b] - volumes[a] || blocks[b] - blocks[a]);
    this.toFlush = frames.length === this.dirtyCount ? frames : frames.concat(this.toFlush);
    if (this.pendingJobs === 0) this.allJobsDone();
  }

  allJobsDone(): void {
    while (this.pendingJobs === 0 && this.toFlush.length > 0) {
      for (const frame of this.toFlush.splice(-BLOCKS_IN_FLIGHT).reverse()) this.clean(frame, this);
      this.backing?.launch();
    }
  }
}
