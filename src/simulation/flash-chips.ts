import { type FlashTable, NO_VOLUME } from '../flash/table.js';
import { BUFFER_FRAME, type Job, type JobOwner } from '../hardware/job.js';
import type { Port } from '../hardware/port.js';
import type { FlashCacheSetup } from '../scenario/flash-cache.js';
import { ERASE, READ, WRITE } from '../statechart/chart.js';
import type { Jobs } from './jobs.js';

/** The jobs that read, erase and program the slots of a flash cache. Slots go round the chips in turn. */
export class FlashChips {
  constructor(
    private readonly setup: FlashCacheSetup,
    private readonly table: FlashTable,
    private readonly ports: Port[],
    private readonly jobs: Jobs,
  ) {}

  open(owner: JobOwner, input: number, slot: number, offset: number): Job {
    const job = this.jobs.open(this.ports[slot % this.ports.length], owner, input, input === READ, true);
    job.address = Math.floor(slot / this.ports.length) * this.setup.geometry.blockBytes + offset;
    return job;
  }

  /** Writes a slot from the buffer. One job for each erase block and each page, so that reads can come between. */
  write(owner: JobOwner, slot: number, yields: boolean): void {
    const { eraseBytes, pageBytes } = this.setup;
    if (this.table.program(slot)) this.inPieces(owner, ERASE, slot, eraseBytes, yields);
    this.inPieces(owner, WRITE, slot, pageBytes, yields);
  }

  /** Moves two sets' blocks into each other's places. It yields to nothing: later reads must find them there. */
  swap(owner: JobOwner, set: number, other: number): void {
    const { table } = this;
    const held = (): number[] =>
      [set, other].flatMap((each) => table.slotsOf(each)).filter((slot) => table.volume[slot] !== NO_VOLUME);
    for (const slot of held()) this.inPieces(owner, READ, slot, this.setup.geometry.blockBytes, false);
    table.swap(set, other);
    for (const slot of held()) this.write(owner, slot, false);
  }

  private inPieces(owner: JobOwner, input: number, slot: number, pieceBytes: number, yields: boolean): void {
    for (let offset = 0; offset < this.setup.geometry.blockBytes; offset += pieceBytes) {
      const job = this.open(owner, input, slot, offset);
      job.yields = yields;
      if (input === ERASE) job.bytes = pieceBytes;
      else this.jobs.addSegment(job, BUFFER_FRAME, pieceBytes);
      this.jobs.unblock(job);
    }
  }
}
