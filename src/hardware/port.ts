import { Pool } from '../kernel/pool.js';
import type { Timeline } from '../kernel/scheduler.js';
import { Occupancy } from '../metrics/occupancy.js';
import type { Device } from './device.js';
import type { Job, JobListener, JobQueue } from './job.js';
import { Lane } from './lane.js';
import type { Pipe } from './pipe.js';
import type { Service } from './service.js';

export interface PortParts {
  name: string;
  /** None for the local program, which serves any number of jobs at once. */
  device?: Device;
  /** For a flash chip: the controller that is at work whenever one of its chips is. */
  controller?: Device;
  dma?: Device;
  bus?: Pipe;
  service: Service;
  queue: JobQueue;
  /** Larger jobs, and jobs with others behind them, are announced to the chart as a burst. */
  packetBytes?: number;
}

/** A storage device or NIC with its DMA channel. It serves its queue one job at a time. */
export class Port {
  readonly name: string;
  readonly device: Device | undefined;
  readonly controller: Device | undefined;
  readonly dma: Device | undefined;
  readonly bus: Pipe | undefined;
  readonly service: Service;
  readonly queue: JobQueue;
  /** Jobs that the device has started, and jobs that a request waits for. */
  readonly busy: Occupancy;
  readonly awaited: Occupancy;
  /** A job for this port that is still being put together. */
  growingJob: Job | undefined;
  /** Is called when a request's job finds the device asleep. */
  hadToWake: (() => void) | undefined;
  /** Is told of every job. */
  watcher: { submitted(): void; done(job: Job): void } | undefined;
  /** Cache accesses to the blocks that it holds. */
  accesses = 0;
  misses = 0;
  /** A clustered job is not counted apart from the one that it follows. */
  jobsDone = 0;
  bytesDone = 0;
  /** For naming a bottleneck: how long jobs have waited for bandwidth, and where they last did. */
  stalledNs = 0;
  stalledAt: Pipe | undefined;
  private readonly packetBytes: number | undefined;
  private readonly lanes: Pool<Lane>;

  constructor(
    parts: PortParts,
    timeline: Timeline,
    readonly listener: JobListener,
  ) {
    this.name = parts.name;
    this.device = parts.device;
    this.controller = parts.controller;
    this.dma = parts.dma;
    this.bus = parts.bus;
    this.service = parts.service;
    this.queue = parts.queue;
    this.packetBytes = parts.packetBytes;
    this.busy = new Occupancy(timeline);
    this.awaited = new Occupancy(timeline);
    this.lanes = new Pool(() => new Lane(this, timeline));
  }

  /** Jobs in the queue and in service. */
  get load(): number {
    return this.queue.length + this.lanes.inUse;
  }

  submit(job: Job): void {
    if (job.owner.isRequest) this.awaited.change(1);
    this.watcher?.submitted();
    this.queue.push(job);
    if (!this.device || this.lanes.inUse === 0) this.startNext();
  }

  /** The lane has moved its job's last byte. */
  finish(lane: Lane, job: Job): void {
    if (job.owner.isRequest) this.awaited.change(-1);
    this.watcher?.done(job);
    if (!job.followsOn) this.jobsDone++;
    this.bytesDone += job.bytes;
    // The lane is held until now so that any job that this one sets off joins the queue.
    this.listener.jobDone(job);
    this.lanes.giveBack(lane);
    this.busy.change(-1);
    // A chart may leave its ready states for a burst, which it can only do between pieces of work.
    const needsGap = this.packetBytes !== undefined && this.queue.length > 0 && this.device?.reactsToBurst;
    if (needsGap) this.device?.end();
    if (this.queue.length > 0) this.startNext(needsGap);
    if (!needsGap) this.device?.end();
    this.controller?.end();
  }

  resetMeters(): void {
    this.busy.reset();
    this.awaited.reset();
    this.accesses = 0;
    this.misses = 0;
    this.jobsDone = 0;
    this.bytesDone = 0;
    this.stalledNs = 0;
  }

  private startNext(followsOn = false): void {
    const job = this.queue.shift() as Job;
    if (this.packetBytes !== undefined && (followsOn || job.bytes > this.packetBytes)) this.device?.announceBurst();
    this.lanes.take().start(job);
    if (this.hadToWake && job.owner.isRequest && this.device?.isWaking) this.hadToWake();
  }
}
