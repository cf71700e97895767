import { MISSED, type Outcomes } from '../cache/outcomes.js';
import { background, type Job, type JobOwner, NO_FRAME } from '../hardware/job.js';
import type { Port } from '../hardware/port.js';
import { READ, WRITE } from '../statechart/chart.js';
import { KEYED, type RequestBatch, WRITE_OP } from '../workload/batch.js';
import type { Flusher } from './flusher.js';
import type { Jobs } from './jobs.js';
import type { Backing, Storage } from './storage.js';
import type { WriteBack } from './write-back.js';

export interface PathParts {
  jobs: Jobs;
  network: Port[];
  storage: Storage | undefined;
  /** The flash cache, or else `storage`. */
  backing: Backing | undefined;
  writeBack: WriteBack | undefined;
  flusher: Flusher | undefined;
  frames: number;
  blockBytes: number;
}

/** Turns a request, and what the cache decided for it, into jobs. */
export class IoPath {
  private readonly jobs: Jobs;
  private readonly backing: Backing | undefined;
  private readonly writeBack: WriteBack | undefined;
  private readonly blockBytes: number;
  private readonly lastWaveOf: Float64Array;
  private waves = 0;
  private turnOfNic = 0;

  // The request in hand.
  private owner!: JobOwner;
  private nic!: Port;
  private isWrite = false;
  private volume = 0;
  private offset = 0;
  private bytes = 0;
  private isKeyed = false;

  constructor(private readonly parts: PathParts) {
    this.jobs = parts.jobs;
    this.backing = parts.backing;
    this.writeBack = parts.writeBack;
    this.blockBytes = parts.blockBytes;
    this.lastWaveOf = new Float64Array(parts.frames);
  }

  serve(owner: JobOwner, batch: RequestBatch, row: number, outcomes: Outcomes | undefined): void {
    const { network } = this.parts;
    this.owner = owner;
    this.nic = network[this.turnOfNic];
    if (++this.turnOfNic === network.length) this.turnOfNic = 0;
    this.isWrite = (batch.op[row] & WRITE_OP) !== 0;
    this.isKeyed = (batch.op[row] & KEYED) !== 0;
    this.volume = batch.volume[row];
    this.offset = batch.offset[row] * (this.isKeyed ? this.blockBytes : 1);
    this.bytes = batch.size[row] * (this.isKeyed ? this.blockBytes : 1);
    if (!outcomes) {
      this.serveUncached();
      return;
    }
    const end = outcomes.startOf(row + 1);
    for (let start = outcomes.startOf(row); start < end; ) {
      const waveEnd = end - start === 1 ? end : this.endOfWave(outcomes, start, end);
      this.serveWave(outcomes, start, waveEnd);
      start = waveEnd;
    }
    if (this.isWrite) this.parts.flusher?.dirtied();
  }

  /** Fills, in the background, the frames of blocks that were read ahead of the request in hand. */
  prefetch(outcomes: Outcomes): void {
    this.owner = background();
    for (let start = 0, end = 0; start < outcomes.length; start = end) {
      end = this.endOfWave(outcomes, start, outcomes.length);
      this.jobs.nextTurn();
      if (this.writeBack) this.cleanVictims(outcomes, start, end, this.writeBack);
      if (this.backing) this.fillMisses(outcomes, start, end, this.backing);
    }
  }

  private countByDevice({ flags, block }: Outcomes, start: number, end: number, storage: Storage): void {
    for (let entry = start; entry < end; entry++) {
      const port = storage.portOf(this.volume, block[entry] * this.blockBytes);
      port.accesses++;
      if (flags[entry] & MISSED) port.misses++;
    }
  }

  private serveUncached(): void {
    const { jobs, isWrite } = this;
    const { storage } = this.parts;
    const nicJob = this.openNicJob();
    jobs.addSegment(nicJob, NO_FRAME, this.bytes);
    storage?.transfer(this.owner, isWrite ? WRITE : READ, this.volume, this.offset, this.bytes, NO_FRAME);
    for (const job of storage?.gathered ?? []) {
      if (isWrite) jobs.order(nicJob, job);
      else jobs.order(job, nicJob);
    }
    storage?.launch();
    jobs.unblock(nicJob);
  }

  /** A request may evict its own blocks. No job may wait for itself, so each wave uses a frame only once. */
  private endOfWave({ frame }: Outcomes, start: number, end: number): number {
    const wave = ++this.waves;
    let entry = start;
    while (entry < end && this.lastWaveOf[frame[entry]] !== wave) this.lastWaveOf[frame[entry++]] = wave;
    return entry;
  }

  /** Each step lines up on its frames behind the step before. */
  private serveWave(outcomes: Outcomes, start: number, end: number): void {
    this.jobs.nextTurn();
    if (this.parts.storage) this.countByDevice(outcomes, start, end, this.parts.storage);
    if (this.writeBack) this.cleanVictims(outcomes, start, end, this.writeBack);
    if (!this.isWrite && this.backing) this.fillMisses(outcomes, start, end, this.backing);
    const nicJob = this.openNicJob();
    for (let entry = start; entry < end; entry++) {
      this.jobs.addSegment(nicJob, outcomes.frame[entry], this.bytesAskedOf(outcomes.block[entry]));
    }
    this.jobs.unblock(nicJob);
    if (this.isWrite) this.store(outcomes, start, end);
  }

  private cleanVictims({ flags, frame }: Outcomes, start: number, end: number, writeBack: WriteBack): void {
    for (let entry = start; entry < end; entry++) if (flags[entry] & MISSED) writeBack.clean(frame[entry], this.owner);
    this.backing?.launch();
  }

  private fillMisses({ flags, frame, block }: Outcomes, start: number, end: number, backing: Backing): void {
    const { blockBytes } = this;
    for (let entry = start; entry < end; entry++) {
      if (flags[entry] & MISSED)
        backing.transfer(this.owner, READ, this.volume, block[entry] * blockBytes, blockBytes, frame[entry]);
    }
    backing.launch();
  }

  private store({ frame, block }: Outcomes, start: number, end: number): void {
    for (let entry = start; entry < end; entry++) {
      if (this.writeBack) this.writeBack.markDirty(frame[entry], this.volume, block[entry]);
      else {
        const offset = Math.max(this.offset, block[entry] * this.blockBytes);
        this.backing?.transfer(this.owner, WRITE, this.volume, offset, this.bytesAskedOf(block[entry]), frame[entry]);
      }
    }
    this.backing?.launch();
  }

  private openNicJob(): Job {
    return this.jobs.open(this.nic, this.owner, this.isWrite ? WRITE : READ, this.isWrite, false);
  }

  private bytesAskedOf(block: number): number {
    if (this.isKeyed) return this.blockBytes;
    const blockStart = block * this.blockBytes;
    return Math.min(this.offset + this.bytes, blockStart + this.blockBytes) - Math.max(this.offset, blockStart);
  }
}
