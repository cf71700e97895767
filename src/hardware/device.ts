import type { Subject } from 'rxjs';
import { ChartError } from '../errors.js';
import { Alarm } from '../kernel/alarm.js';
import { Queue } from '../kernel/queue.js';
import type { Timeline } from '../kernel/scheduler.js';
import { StateMeter } from '../metrics/state-meter.js';
import type { Part } from '../parts/part.js';
import { BURST, type Chart, FIRST_TIMER, IDLE, WAKE } from '../statechart/chart.js';
import { CompiledEngine } from '../statechart/compiled-engine.js';
import type { Engine, EngineName, Inspector } from '../statechart/engine.js';
import { XStateEngine } from '../statechart/xstate-engine.js';
import { PowerManager } from './power-manager.js';

/** A chart that takes this many steps without getting anywhere never will. */
const MAX_FUTILE_STEPS = 1_000_000;

export interface StateChange {
  timeNs: number;
  device: string;
  state: string;
}

/** What all devices of a run share. */
export interface Chassis {
  timeline: Timeline;
  engine: EngineName;
  inspect?: Inspector;
  changes$: Subject<StateChange>;
}

/** Work that waits for a device. */
export interface Waiter {
  /** READ, WRITE or ERASE. */
  readonly input: number;
  /** The device has started it. */
  resume(): void;
}

/**
 * A power-managed component: a running chart, and the meters on it.
 *
 * Idle timers are not given to the scheduler. Nothing depends on them until the device is next looked at, so they are
 * settled then, in time order. That also puts work before a timer that is due at the same instant.
 */
export class Device {
  /** The device's own time: the scheduler's, except while timers are being settled. */
  nowNs = 0;
  /** Energy that goes by the work and not by time, warm-up included. */
  workJ = 0;
  readonly meter: StateMeter;
  readonly manager: PowerManager;
  private readonly engine: Engine;
  private readonly timeline: Timeline;
  private readonly isReadyIn: Uint8Array;
  private readonly hasTimers: boolean;
  private readonly waiters = new Queue<Waiter>();
  private readonly wakeAlarm = new Alarm(() => this.continueWaking());
  private warmupWorkJ = 0;
  private working = 0;
  private futileSteps = 0;
  private isBurstComing = false;
  private isPunctual = false;
  private nudgeNs = Number.POSITIVE_INFINITY;

  constructor(
    readonly id: string,
    readonly part: Part,
    private readonly chassis: Chassis,
    readonly chart: Chart = part.chart,
  ) {
    this.timeline = chassis.timeline;
    this.isReadyIn = Uint8Array.from(chart.states, (state) => Number(state.ready));
    this.hasTimers = chart.timers.length > 0;
    this.meter = new StateMeter(chart, this);
    this.manager = new PowerManager(chart, this.meter, this);
    const host = { clock: this, delaysNs: this.manager.delaysNs };
    this.engine =
      chassis.engine === 'xstate'
        ? new XStateEngine(chart, host, id, chassis.inspect)
        : new CompiledEngine(chart, host);
  }

  get stateName(): string {
    return this.chart.states[this.engine.state].name;
  }

  get isIdle(): boolean {
    return this.working === 0;
  }

  get isWaking(): boolean {
    return this.waiters.length > 0;
  }

  get nextTimerNs(): number {
    return this.engine.dueNs;
  }

  get measuredWorkJ(): number {
    return this.workJ - this.warmupWorkJ;
  }

  /** From now on, timers fire on the scheduler's clock and each change of state is published as it happens. */
  bePunctual(): void {
    this.isPunctual = true;
    this.publish(true);
  }

  /** Starts a piece of work and returns true; or wakes the device, and resumes the waiter once it has started. */
  begin(waiter: Waiter): boolean {
    if (this.waiters.length === 0) {
      this.settle();
      if (this.rouse()) {
        this.start(waiter.input);
        return true;
      }
      this.bookWakeAlarm();
    }
    this.waiters.push(waiter);
    return false;
  }

  /** Ends a piece of work. Begin the next one first, if there is one, so that the chart sees no gap. */
  end(): void {
    this.settle();
    if (--this.working > 0) return;
    this.step(IDLE);
    if (this.hasTimers) this.manager.gapStarted();
  }

  /** Tells the chart of something that is not work of its own. */
  signal(input: number): void {
    this.settle();
    this.step(input);
  }

  /** Has BURST sent before the next piece of work starts, as soon as the chart is ready and idle. */
  announceBurst(): void {
    this.isBurstComing = this.working === 0;
  }

  /** Whether the chart would act on BURST if its work ended now. */
  get reactsToBurst(): boolean {
    this.settle();
    const { states } = this.chart;
    return states[states[this.engine.state].steps[IDLE].to].steps[BURST].enters;
  }

  /** Brings the device up to the scheduler's time. */
  settle(): void {
    while (this.engine.dueNs < this.timeline.nowNs) this.fireTimer();
    this.nowNs = this.timeline.nowNs;
  }

  /** Also fires the timers of this very instant. Only for background alarms, which come after its work. */
  settleFully(): void {
    while (this.engine.dueNs <= this.timeline.nowNs) this.fireTimer();
    this.nowNs = this.timeline.nowNs;
  }

  resetMeters(): void {
    this.settle();
    this.meter.reset();
    this.manager.reset();
    this.warmupWorkJ = this.workJ;
  }

  private start(input: number): void {
    if (this.working++ === 0 && this.hasTimers) this.manager.gapEnded();
    this.futileSteps = 0;
    this.step(input);
  }

  private step(input: number): void {
    const from = this.engine.state;
    this.engine.send(input);
    this.meter.record(input, this.engine.state);
    if (this.working > 0 && !this.isReadyIn[this.engine.state])
      this.fail('sleeps-busy', 'is not ready, but has work in progress');
    if (this.isPunctual) this.publish(this.chart.states[from].steps[input].enters);
  }

  private fireTimer(): void {
    const { dueNs, dueInput } = this.engine;
    if (dueNs > this.nowNs && this.waiters.length === 0) this.futileSteps = 0;
    else this.countFutileStep();
    this.nowNs = dueNs;
    this.manager.timerFired(dueInput - FIRST_TIMER);
    this.step(dueInput);
  }

  /** Sends WAKE, and again after each change of state, until the chart is ready or has to be waited for. */
  private rouse(): boolean {
    while (!this.isReadyIn[this.engine.state]) {
      const before = this.engine.state;
      this.countFutileStep();
      this.step(WAKE);
      if (this.engine.state === before) return false;
    }
    if (!this.isBurstComing) return true;
    this.isBurstComing = false;
    this.step(BURST);
    return this.rouse();
  }

  private bookWakeAlarm(): void {
    if (this.engine.dueNs === Number.POSITIVE_INFINITY)
      this.fail('lost-wake', 'has work waiting, but will never be ready');
    this.wakeAlarm.dueNs = this.engine.dueNs;
    this.timeline.alarms.next(this.wakeAlarm);
  }

  private continueWaking(): void {
    const before = this.engine.state;
    this.fireTimer();
    if (this.engine.state === before || !this.rouse()) {
      this.bookWakeAlarm();
      return;
    }
    for (let waiter = this.waiters.shift(); waiter; waiter = this.waiters.shift()) {
      this.start(waiter.input);
      waiter.resume();
    }
  }

  private publish(hasEntered: boolean): void {
    if (hasEntered) this.chassis.changes$.next({ timeNs: this.nowNs, device: this.id, state: this.stateName });
    this.bookNudge();
  }

  /** One nudge is enough if it comes no later than the timer: one that comes early books the next. */
  private bookNudge(): void {
    if (this.engine.dueNs >= this.nudgeNs) return;
    const nudge = new Alarm(() => {
      if (nudge.dueNs !== this.nudgeNs) return;
      this.settleFully();
      this.nudgeNs = Number.POSITIVE_INFINITY;
      this.bookNudge();
    }, 'background');
    this.nudgeNs = this.engine.dueNs;
    nudge.dueNs = this.nudgeNs;
    this.timeline.alarms.next(nudge);
  }

  private countFutileStep(): void {
    if (++this.futileSteps < MAX_FUTILE_STEPS) return;
    if (this.isWaking) this.fail('lost-wake', 'has work waiting, but goes round without becoming ready');
    this.fail('zero-time-loop', 'goes round with no time passing');
  }

  private fail(rule: string, problem: string): never {
    throw new ChartError(
      `${rule}: at ${this.nowNs / 1e9} s, ${this.id} (${this.part.name}) in state "${this.stateName}" ${problem}.`,
    );
  }
}
