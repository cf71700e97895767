import { framesPerRank } from '../cache/frames.js';
import { BUFFER_FRAME, Job, type JobListener, type JobOwner, NO_FRAME, Segment } from '../hardware/job.js';
import type { Rank } from '../hardware/memory.js';
import type { Port } from '../hardware/port.js';
import type { Clock } from '../kernel/alarm.js';
import { Pool } from '../kernel/pool.js';
import { Occupancy } from '../metrics/occupancy.js';
import { FrameTurns, READING_TURN } from './frame-turns.js';

/** Makes jobs, and hands each to its port once the frames and jobs that it waits for are free. */
export class Jobs implements JobListener {
  /** Storage jobs that a request waits for. */
  readonly storageWaits: Occupancy;
  private readonly jobs = new Pool(() => new Job());
  private readonly segments = new Pool(() => new Segment());
  private readonly turns: FrameTurns;
  /** The frames that background work on storage has yet to move. */
  private readonly held = new Map<number, { port: Port; segments: number }>();
  private ranks: Rank[] = [];
  private framesPerRank = 1;
  private writingTurn = READING_TURN;

  constructor(
    private readonly frames: number,
    clock: Clock,
  ) {
    this.turns = new FrameTurns(frames, (segment) => this.unblock(segment.job));
    this.storageWaits = new Occupancy(clock);
  }

  get waitingSegments(): number {
    return this.segments.inUse;
  }

  placeFrames(ranks: Rank[]): void {
    this.ranks = ranks;
    this.framesPerRank = framesPerRank(this.frames, ranks.length || 1);
  }

  /** The segments that are added from now on fill their frames together: a striped block has several. */
  nextTurn(): void {
    this.writingTurn = this.turns.newTurn();
  }

  /** A job that stays blocked until it is given to `unblock`. */
  open(port: Port, owner: JobOwner, input: number, fillsMemory: boolean, isStorage: boolean): Job {
    const job = this.jobs.take();
    job.port = port;
    job.owner = owner;
    job.input = input;
    job.fillsMemory = fillsMemory;
    job.isStorageWait = isStorage && owner.isRequest;
    job.isBackgroundIo = isStorage && !owner.isRequest;
    job.address = 0;
    job.bytes = 0;
    job.first = undefined;
    job.last = undefined;
    job.blockers = 1;
    job.yields = false;
    job.followsOn = false;
    owner.pendingJobs++;
    return job;
  }

  addSegment(job: Job, frame: number, bytes: number): void {
    const segment = this.segments.take();
    segment.job = job;
    segment.frame = frame;
    segment.rank = this.rankOf(frame);
    segment.bytes = bytes;
    segment.next = undefined;
    segment.turn = job.fillsMemory ? this.writingTurn : READING_TURN;
    if (job.last) job.last.next = segment;
    else job.first = segment;
    job.last = segment;
    job.bytes += bytes;
    if (frame < 0) return;
    if (job.isBackgroundIo) this.hold(frame, job.port);
    if (this.turns.claim(segment)) return;
    job.blockers++;
    if (this.held.size > 0 && job.owner.isRequest && !job.awaitedPort) this.awaitHolder(job, frame);
  }

  /** Makes `later` wait for `earlier`. `earlier` must not be done, and `later` must still be blocked. */
  order(earlier: Job, later: Job): void {
    earlier.whenDone(() => this.unblock(later));
    later.blockers++;
  }

  unblock(job: Job): void {
    if (--job.blockers > 0) return;
    if (job.isStorageWait) this.storageWaits.change(1);
    if (job.awaitedPort) this.stopAwaiting(job, job.awaitedPort);
    job.port.submit(job);
  }

  private hold(frame: number, port: Port): void {
    this.held.set(frame, { port, segments: 1 + (this.held.get(frame)?.segments ?? 0) });
  }

  private letGo(frame: number): void {
    const holder = this.held.get(frame);
    if (holder && --holder.segments === 0) this.held.delete(frame);
  }

  /** A request that is blocked behind a flush or a readahead waits on storage, though the job there is not its own. */
  private awaitHolder(job: Job, frame: number): void {
    job.awaitedPort = this.held.get(frame)?.port;
    if (!job.awaitedPort) return;
    job.awaitedPort.awaited.change(1);
    this.storageWaits.change(1);
  }

  private stopAwaiting(job: Job, port: Port): void {
    job.awaitedPort = undefined;
    port.awaited.change(-1);
    this.storageWaits.change(-1);
  }

  segmentMoved(segment: Segment): void {
    if (segment.job.isBackgroundIo) this.letGo(segment.frame);
    if (segment.frame >= 0) this.turns.release(segment.frame);
    this.segments.giveBack(segment);
  }

  jobDone(job: Job): void {
    const { owner, followUps } = job;
    if (job.isStorageWait) this.storageWaits.change(-1);
    job.followUps = undefined;
    if (followUps) for (const call of followUps) call();
    this.jobs.giveBack(job);
    if (--owner.pendingJobs === 0) owner.allJobsDone();
  }

  private rankOf(frame: number): Rank | undefined {
    const { ranks } = this;
    if (frame === NO_FRAME || ranks.length === 0) return undefined;
    return ranks[frame === BUFFER_FRAME ? ranks.length - 1 : (frame / this.framesPerRank) | 0];
  }
}
