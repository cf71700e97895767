import { type Chart, FIRST_TIMER } from './chart.js';

/** A chart that is followed by hand, outside a run: where it is, and what it has spent on the way. */
export class Walk {
  timeNs = 0;
  energyJ = 0;
  private readonly dueNs: number[];

  /** The timers of the first state have just started. */
  constructor(
    private readonly chart: Chart,
    public state: number,
    private readonly delaysNs: number[],
  ) {
    this.dueNs = [...delaysNs];
  }

  fork(): Walk {
    const { timeNs, energyJ } = this;
    return Object.assign(new Walk(this.chart, this.state, this.delaysNs), { timeNs, energyJ, dueNs: [...this.dueNs] });
  }

  /** Takes a step now, also that of a timer which is not yet due. */
  send(input: number): this {
    const { to, starts, energyJ } = this.chart.states[this.state].steps[input];
    if (input >= FIRST_TIMER) this.dueNs[input - FIRST_TIMER] = Number.POSITIVE_INFINITY;
    for (const timer of starts) this.dueNs[timer] = this.timeNs + this.delaysNs[timer];
    this.energyJ += energyJ;
    this.state = to;
    return this;
  }

  /** Waits for the next of the timers that `counts`, and takes its step. Returns false if none runs. */
  wait(counts: (timer: number) => boolean = () => true): boolean {
    const { timers, powerW } = this.chart.states[this.state];
    const running = timers.filter((timer) => counts(timer) && Number.isFinite(this.dueNs[timer]));
    if (running.length === 0) return false;
    const next = running.reduce((a, b) => (this.dueNs[b] < this.dueNs[a] ? b : a));
    const waitNs = Math.max(0, this.dueNs[next] - this.timeNs);
    this.energyJ += (powerW * waitNs) / 1e9;
    this.timeNs += waitNs;
    this.send(FIRST_TIMER + next);
    return true;
  }
}
