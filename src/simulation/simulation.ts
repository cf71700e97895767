import { EMPTY, Subject } from 'rxjs';
import type { CacheClient } from '../cache/actor.js';
import type { HardwareView } from '../cache/hardware-view.js';
import type { Outcomes } from '../cache/outcomes.js';
import { Readahead } from '../cache/readahead.js';
import { ChartError } from '../errors.js';
import { Cores } from '../hardware/cores.js';
import type { StateChange } from '../hardware/device.js';
import { Alarm } from '../kernel/alarm.js';
import { Pool } from '../kernel/pool.js';
import { Scheduler } from '../kernel/scheduler.js';
import { LatencyMeter } from '../metrics/latency.js';
import type { Scenario } from '../scenario/scenario.js';
import type { RequestBatch } from '../workload/batch.js';
import { Backlog } from './backlog.js';
import { Feed, type FeedListener } from './feed.js';
import { storageViewOf, viewOf } from './hardware-view.js';
import type { InternalOptions } from './options.js';
import type { Readings } from './readout.js';
import { Request } from './request.js';
import { RequestCounts } from './request-counts.js';
import { Server } from './server.js';
import { blockBytesOf, type Sources } from './sources.js';

const REQUESTS_PER_PROGRESS = 2048;

/** One run with hardware: requests arrive on the scheduler, and leave when their jobs are done. */
export class Simulation implements FeedListener {
  private readonly scheduler = new Scheduler();
  private readonly changes$ = new Subject<StateChange>();
  private readonly progress$ = new Subject<number>();
  private readonly requests = new Pool(() => new Request((request) => this.ioDone(request)));
  private readonly latency = new LatencyMeter();
  private readonly counts: RequestCounts;
  private readonly server: Server;
  private readonly cores: Cores<Request> | undefined;
  private readonly backlog: Backlog;
  private readonly feeds: Feed[];
  private readonly readahead: Readahead | undefined;
  private readonly untilNs: number;
  private cache: CacheClient | undefined;
  /** Holds rows of the batch in hand that the cache has decided ahead. */
  private decided: Outcomes | undefined;
  private warmupRequests = 0;
  private arrivals = 0;
  private lastArrivalNs = 0;
  private lastLeaveNs = 0;
  private measuredFromNs: number | undefined = 0;

  constructor(
    private readonly scenario: Scenario,
    private readonly sources: Sources,
    private readonly options: InternalOptions,
  ) {
    const { scheduler, changes$ } = this;
    const { engine = 'compiled', inspect } = options;
    const { run, cpu } = scenario.settings;
    const warn = (warning: string): number => this.counts.warnings.push(warning);
    this.counts = new RequestCounts(blockBytesOf(scenario));
    this.server = new Server(scenario, { timeline: scheduler, changes$, engine, inspect }, sources.volumes, warn);
    this.cores = cpu && new Cores(cpu, scheduler, (request) => this.leave(request));
    this.backlog = new Backlog(this.server.computer.ports, this.cores, run.maxWaiting, scheduler);
    this.readahead = scenario.cache?.readaheadBlocks ? new Readahead(scenario.cache) : undefined;
    const feeds = sources.feeds();
    this.feeds = feeds.map(({ source, closed }) => new Feed(source, closed?.clients, scheduler, this));
    for (const [index, { closed }] of feeds.entries()) {
      if (closed?.after)
        this.feeds[index].follow(this.feeds[feeds.findIndex((leader) => leader.closed?.name === closed.after)]);
    }
    this.untilNs = run.until?.ns ?? Number.POSITIVE_INFINITY;
  }

  get hardware(): HardwareView {
    return viewOf(this.server.computer.devices, storageViewOf(this.scenario, this.server, this.scheduler));
  }

  async run(cache: CacheClient | undefined, warmupRequests: number): Promise<Readings> {
    const { scheduler, server, counts, latency, cores } = this;
    this.cache = cache;
    if (this.readahead)
      for (const { source } of this.sources.feedsAgain('readahead')) await this.readahead.learnEnds(source);
    this.planWarmup(warmupRequests);
    this.letObserve();
    await this.replay();
    const warning = this.backlog.warning(this.lastArrivalNs, this.lastLeaveNs);
    if (warning) counts.warnings.push(warning);
    if (this.untilNs === Number.POSITIVE_INFINITY) this.drain();

    server.settle();
    for (const stream of [this.changes$, this.progress$, server.heat?.samples$]) stream?.complete();
    const durationNs = scheduler.nowNs - (this.measuredFromNs ?? scheduler.nowNs);
    return { durationNs, counts, tally: cache?.tally, latency, server, coresBusy: cores?.busy };
  }

  batchRead(batch: RequestBatch): void {
    this.counts.batchRead(batch);
    this.decided = undefined;
  }

  arrive(feed: Feed, batch: RequestBatch, row: number): void {
    const { nowNs } = this.scheduler;
    if (nowNs >= this.untilNs) return;
    if (this.arrivals++ === this.warmupRequests && this.warmupRequests > 0) this.startMeasuring();
    const request = this.requests.take();
    request.feed = feed;
    request.arrivedNs = nowNs;
    request.isMeasured = this.measuredFromNs !== undefined;
    if (request.isMeasured) this.counts.add(batch, row, row + 1);
    request.bytes = this.counts.bytesOf(batch, row);
    this.server.path.serve(request, batch, row, this.cache && this.decide(this.cache, batch, row));
    if (this.readahead && this.cache) this.prefetch(this.readahead, this.cache, batch, row);
    if (!feed.isClosed) {
      this.lastArrivalNs = nowNs;
      this.backlog.watch(this.requests.inUse, this.server.jobs.waitingSegments);
    }
    if (this.arrivals % REQUESTS_PER_PROGRESS === 0) this.reportProgress();
  }

  private decide(cache: CacheClient, batch: RequestBatch, row: number): Outcomes {
    const mayRunAhead = cache.canDecideAhead && this.feeds.length === 1;
    if (!mayRunAhead || !this.decided || row >= this.decided.to) {
      this.decided = cache.decide(batch, row, mayRunAhead ? batch.length : row + 1);
    }
    cache.tally.add(this.decided, row, row + 1);
    return this.decided;
  }

  private prefetch(readahead: Readahead, cache: CacheClient, batch: RequestBatch, row: number): void {
    if (!readahead.plan(batch, row)) return;
    const outcomes = cache.prefetch(readahead.from, readahead.to);
    cache.tally.addPrefetched(outcomes);
    this.server.path.prefetch(outcomes);
  }

  /** A request's processor time and its I/O come one after the other, and their order changes no total. */
  private ioDone(request: Request): void {
    if (this.cores) this.cores.serve(request);
    else this.leave(request);
  }

  private leave(request: Request): void {
    if (request.isMeasured) this.latency.add(this.scheduler.nowNs - request.arrivedNs);
    if (!request.feed.isClosed) this.lastLeaveNs = this.scheduler.nowNs;
    this.requests.giveBack(request);
    request.feed.requestDone();
  }

  private async replay(): Promise<void> {
    try {
      do {
        this.options.signal?.throwIfAborted();
        for (const feed of this.feeds) if (feed.isDry) await feed.refill();
      } while (!this.scheduler.run(this.untilNs));
    } finally {
      await Promise.all(this.feeds.map((feed) => feed.close()));
    }
  }

  /** A run with no fixed end lasts until its dirty data is written. */
  private drain(): void {
    this.server.writeBack?.flush();
    this.scheduler.run(this.untilNs);
    if (this.requests.inUse > 0 || this.server.jobs.waitingSegments > 0) {
      throw new ChartError(`the run came to a halt with ${this.requests.inUse} requests unserved.`);
    }
  }

  private planWarmup(warmupRequests: number): void {
    const { warmup } = this.scenario.settings.run;
    this.warmupRequests = warmupRequests;
    const warmupNs = warmup && 'ns' in warmup ? warmup.ns : 0;
    if (warmupRequests > 0 || warmupNs > 0) this.measuredFromNs = undefined;
    if (warmupNs === 0) return;
    const alarm = new Alarm(() => this.startMeasuring());
    alarm.dueNs = warmupNs;
    this.scheduler.alarms.next(alarm);
  }

  private startMeasuring(): void {
    this.measuredFromNs = this.scheduler.nowNs;
    this.server.resetMeters();
    this.cores?.busy.reset();
    this.cache?.tally.reset();
  }

  private letObserve(): void {
    const { devices } = this.server.computer;
    this.options.observe?.({
      devices: devices.map(({ id, part, chart }) => ({
        id,
        kind: part.kind,
        part: part.name,
        states: chart.states.map(({ name }) => name),
      })),
      changes$: this.changes$,
      temperatures$: this.server.heat?.samples$ ?? EMPTY,
      progress$: this.progress$,
      nowNs: () => this.scheduler.nowNs,
      warmupEndNs: () => this.measuredFromNs ?? Number.POSITIVE_INFINITY,
    });
    // The XState engine defines what is right, so its timers take no short cut.
    if (this.changes$.observed || this.options.engine === 'xstate') for (const device of devices) device.bePunctual();
  }

  private reportProgress(): void {
    const read = this.feeds.reduce((sum, feed) => sum + feed.progress, 0) / this.feeds.length;
    const elapsed = this.scheduler.nowNs / this.untilNs;
    this.progress$.next(elapsed > 0 ? Math.max(elapsed, read || 0) : read);
  }
}
