import { Alarm } from '../kernel/alarm.js';
import type { Scheduler } from '../kernel/scheduler.js';
import { RequestBatch, type RequestSource } from '../workload/batch.js';

export interface FeedListener {
  batchRead(batch: RequestBatch): void;
  arrive(feed: Feed, batch: RequestBatch, row: number): void;
}

/** Brings a source's requests in at their times. Reading is asynchronous, so it pauses the scheduler to refill. */
export class Feed {
  /** Whether `refill` must be awaited before the scheduler goes on. */
  isDry = true;
  isFinished = false;
  private batch = new RequestBatch(0);
  private row = 0;
  private readonly batches: AsyncIterator<RequestBatch>;
  private readonly alarm = new Alarm(() => this.ring());
  private isBooked = false;
  private previousNs = 0;
  private freeClients: number;
  private progressBefore = 0;
  private readonly followers: Feed[] = [];

  constructor(
    source: RequestSource,
    /** For closed replay: each client waits for its request to end, and then for the trace's gap. */
    private readonly clients: number | undefined,
    private readonly scheduler: Scheduler,
    private readonly listener: FeedListener,
  ) {
    this.batches = source[Symbol.asyncIterator]();
    this.freeClients = clients ?? 0;
  }

  get isClosed(): boolean {
    return this.clients !== undefined;
  }

  get progress(): number {
    if (this.isFinished) return 1;
    return this.progressBefore + ((this.batch.progress - this.progressBefore) * this.row) / (this.batch.length || 1);
  }

  /** Holds its clients back until the other feed's last request is done. */
  follow(leader: Feed): void {
    this.freeClients = 0;
    leader.followers.push(this);
  }

  async refill(): Promise<void> {
    this.progressBefore = this.batch.progress || 0;
    while (this.isDry) {
      const next = await this.batches.next();
      this.isFinished = next.done === true;
      this.isDry = !next.done && next.value.length === 0;
      if (next.done) return;
      this.batch = next.value;
      this.row = 0;
      this.listener.batchRead(this.batch);
    }
    this.bookNext();
  }

  async close(): Promise<void> {
    await this.batches.return?.();
  }

  requestDone(): void {
    if (this.clients === undefined) return;
    this.freeClients++;
    if (!this.isBooked && !this.isDry && !this.isFinished) this.bookNext();
    if (!this.isFinished || this.freeClients < this.clients) return;
    for (const follower of this.followers) {
      follower.freeClients = follower.clients ?? 0;
      follower.bookNext();
    }
  }

  private ring(): void {
    this.isBooked = false;
    if (this.clients !== undefined) this.freeClients--;
    this.previousNs = this.batch.timeNs[this.row];
    this.listener.arrive(this, this.batch, this.row++);
    if (this.row < this.batch.length) this.bookNext();
    else {
      this.isDry = true;
      this.scheduler.pause();
    }
  }

  private bookNext(): void {
    const timeNs = this.batch.timeNs[this.row];
    if (this.clients === undefined) this.alarm.dueNs = timeNs;
    else if (this.freeClients > 0) this.alarm.dueNs = this.scheduler.nowNs + (timeNs - this.previousNs);
    else return;
    this.isBooked = true;
    this.scheduler.alarms.next(this.alarm);
  }
}
