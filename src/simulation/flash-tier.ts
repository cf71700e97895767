import { type FlashImage, imageOf, restore } from '../flash/image.js';
import { FlashTable, NO_SLOT, NO_VOLUME } from '../flash/table.js';
import { VolumeTags } from '../flash/volume-tags.js';
import { BUFFER_FRAME, background, type Job, type JobOwner } from '../hardware/job.js';
import type { Port } from '../hardware/port.js';
import { FlashMeter } from '../metrics/flash-meter.js';
import type { FlashCacheSetup } from '../scenario/flash-cache.js';
import { READ, WRITE } from '../statechart/chart.js';
import { FlashChips } from './flash-chips.js';
import type { Jobs } from './jobs.js';
import type { Backing, Storage } from './storage.js';

/** What one request wants of one logical block. */
interface Demand {
  owner: JobOwner;
  volume: number;
  block: number;
  pieces: { offset: number; bytes: number; frame: number }[];
}

function onceDone(jobs: Job[], pending: Set<Job>, allDone: () => void): void {
  for (const job of jobs) {
    pending.add(job);
    job.whenDone(() => {
      pending.delete(job);
      if (pending.size === 0) allDone();
    });
  }
}

/**
 * FlashCache (Kgil and Mudge 2006): a second cache level, between the DRAM cache and storage. A miss reads its whole
 * logical block into a DRAM buffer, from where it is programmed when no read wants the chip. A write goes to storage
 * and drops the copy in flash.
 */
export class FlashTier implements Backing {
  readonly meter: FlashMeter;
  private readonly table: FlashTable;
  private readonly tags: VolumeTags;
  private readonly chips: FlashChips;
  private readonly blockBytes: number;
  private demand: Demand | undefined;
  /** The slots whose block is in the buffer, with the reads from storage that are still bringing it. */
  private readonly fills = new Map<number, Set<Job>>();
  /** By logical block: the writes that have yet to reach storage. */
  private readonly writes = new Map<string, Set<Job>>();

  constructor(
    private readonly setup: FlashCacheSetup,
    private readonly ports: { chips: Port[]; buffer: Port },
    private readonly storage: Storage,
    private readonly jobs: Jobs,
  ) {
    this.table = new FlashTable(setup.geometry, setup.thresholds);
    if (setup.image) restore(this.table, setup.image);
    this.tags = new VolumeTags([...(setup.image?.volumeNames ?? [])], (volume) => storage.nameOf(volume));
    this.chips = new FlashChips(setup, this.table, ports.chips, jobs);
    this.meter = new FlashMeter(this.table, setup.endurance);
    this.blockBytes = setup.geometry.blockBytes;
  }

  transfer(owner: JobOwner, input: number, volume: number, offset: number, bytes: number, frame: number): void {
    const block = Math.floor(offset / this.blockBytes);
    if (input === WRITE) {
      this.write(volume, block, this.storage.jobsFor(owner, WRITE, volume, offset, bytes, frame));
      return;
    }
    if (this.demand?.block !== block || this.demand.volume !== volume) this.serveDemand();
    this.demand ??= { owner, volume, block, pieces: [] };
    this.demand.pieces.push({ offset, bytes, frame });
  }

  launch(): void {
    this.serveDemand();
    this.storage.launch();
  }

  /** A block that is still in the buffer would not outlive the power, so it is left out. */
  image(): FlashImage {
    const image = imageOf(this.table, this.tags.names);
    for (const slot of this.fills.keys()) [image.volume[slot], image.lastUse[slot]] = [NO_VOLUME, 0];
    return image;
  }

  private write(volume: number, block: number, jobs: Job[]): void {
    const tag = this.tags.tagOf(volume);
    const slot = this.table.find(this.setOf(tag, block), tag, block);
    if (slot !== NO_SLOT) {
      this.table.invalidate(slot);
      this.meter.counts.invalidations++;
    }
    const key = `${tag} ${block}`;
    const pending = this.writes.get(key) ?? new Set();
    this.writes.set(key, pending);
    onceDone(
      jobs.filter((job) => !pending.has(job)),
      pending,
      () => this.writes.delete(key),
    );
  }

  private serveDemand(): void {
    const { demand, table } = this;
    if (!demand) return;
    this.demand = undefined;
    const tag = this.tags.tagOf(demand.volume);
    const set = this.setOf(tag, demand.block);
    const slot = table.find(set, tag, demand.block);
    this.meter.counts[slot === NO_SLOT ? 'misses' : 'hits']++;
    if (slot === NO_SLOT) this.miss(demand, tag, set);
    else {
      table.touch(slot);
      this.hit(demand, slot);
    }
  }

  private hit({ owner, block, pieces }: Demand, slot: number): void {
    const { jobs, table } = this;
    const arriving = this.fills.get(slot);
    const job = arriving
      ? jobs.open(this.ports.buffer, owner, READ, true, true)
      : this.chips.open(owner, READ, slot, pieces[0].offset - block * this.blockBytes);
    for (const { frame, bytes } of pieces) jobs.addSegment(job, frame, bytes);
    for (const earlier of arriving ?? []) jobs.order(earlier, job);
    table.users[slot]++;
    job.whenDone(() => table.users[slot]--);
    jobs.unblock(job);
  }

  private miss(demand: Demand, tag: number, set: number): void {
    const { table } = this;
    // Storage is behind while a write is on its way, so the read follows that, and flash takes no copy.
    const writes = this.writes.get(`${tag} ${demand.block}`);
    const slot = writes || this.fills.size >= this.setup.bufferBlocks ? NO_SLOT : this.makeRoom(set);
    const reads = this.readFromStorage(demand, slot !== NO_SLOT);
    for (const write of writes ?? []) for (const read of reads) this.jobs.order(write, read);
    if (slot === NO_SLOT) {
      this.meter.counts.droppedFills++;
      return;
    }
    table.assign(slot, tag, demand.block);
    table.users[slot]++;
    this.fills.set(slot, new Set());
    onceDone(reads, this.fills.get(slot) as Set<Job>, () => this.program(slot));
  }

  private makeRoom(set: number): number {
    const partner = this.table.swapPartner(set);
    if (partner !== undefined) {
      this.chips.swap(background(), set, partner);
      this.meter.counts.swaps++;
    }
    return this.table.victim(set);
  }

  private readFromStorage({ owner, volume, block, pieces }: Demand, isWhole: boolean): Job[] {
    const reads = new Set<Job>();
    let reached = block * this.blockBytes;
    const read = (offset: number, bytes: number, frame: number): void => {
      if (bytes > 0) for (const job of this.storage.jobsFor(owner, READ, volume, offset, bytes, frame)) reads.add(job);
      reached = offset + bytes;
    };
    for (const { offset, bytes, frame } of pieces) {
      if (isWhole) read(reached, offset - reached, BUFFER_FRAME);
      read(offset, bytes, frame);
    }
    if (isWhole) read(reached, (block + 1) * this.blockBytes - reached, BUFFER_FRAME);
    return [...reads];
  }

  private program(slot: number): void {
    const leaveBuffer = (): void => {
      this.fills.delete(slot);
      this.table.users[slot]--;
    };
    // A write may have made the block stale on its way in.
    if (this.table.volume[slot] === NO_VOLUME) leaveBuffer();
    else {
      this.chips.write(background(leaveBuffer), slot, true);
      this.meter.counts.fills++;
    }
  }

  private setOf(tag: number, block: number): number {
    return this.tags.setOf(tag, block, this.setup.geometry.sets);
  }
}
