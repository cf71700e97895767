import type { Rank } from './memory.js';
import type { Port } from './port.js';

/** Whatever a job is done for: a request, or a write-back. */
export interface JobOwner {
  /** Whether a client waits for it. */
  readonly isRequest: boolean;
  pendingJobs: number;
  allJobsDone(): void;
}

/** An owner that no client waits for. */
export function background(allJobsDone: () => void = () => {}): JobOwner {
  return { isRequest: false, pendingJobs: 0, allJobsDone };
}

/** The bytes pass through no memory; or through the flash cache's buffer, which is in the last rank. */
export const NO_FRAME = -1;
export const BUFFER_FRAME = -2;

/** The bytes that a job moves to or from one frame. */
export class Segment {
  job!: Job;
  frame = NO_FRAME;
  rank: Rank | undefined = undefined;
  bytes = 0;
  next: Segment | undefined = undefined;
  /** Segments of one turn may use their frame together. */
  turn = 0;
  nextInLine: Segment | undefined = undefined;
}

/** One request to a storage device or a NIC. */
export class Job {
  port!: Port;
  owner!: JobOwner;
  /** READ, WRITE or ERASE, as the device sees it. */
  input = 0;
  /** Whether the bytes flow into memory. */
  fillsMemory = false;
  /** Whether a request waits on storage for as long as this job is at its port. */
  isStorageWait = false;
  /** Whether it is work on storage that no request has asked for. */
  isBackgroundIo = false;
  /** The storage device whose work for another owner keeps this job blocked. */
  awaitedPort: Port | undefined = undefined;
  /** Where on the device the bytes start. */
  address = 0;
  bytes = 0;
  first: Segment | undefined = undefined;
  last: Segment | undefined = undefined;
  /** The frames and jobs that it still waits for. */
  blockers = 0;
  /** Few jobs have any, and an empty list of its own would cost each a cache miss. */
  followUps: (() => void)[] | undefined = undefined;
  /** It waits for as long as its port has any job that does not yield. */
  yields = false;
  /** It was clustered with the job before it, so the device needs no setup time. */
  followsOn = false;

  whenDone(call: () => void): void {
    this.followUps ??= [];
    this.followUps.push(call);
  }
}

export interface JobListener {
  segmentMoved(segment: Segment): void;
  jobDone(job: Job): void;
}

export interface JobQueue {
  readonly length: number;
  push(job: Job): void;
  shift(): Job | undefined;
}
