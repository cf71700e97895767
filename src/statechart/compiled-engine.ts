import { type Chart, type ChartState, FIRST_TIMER, type Step } from './chart.js';
import type { Engine, EngineHost } from './engine.js';

/** Runs a chart from its table. */
export class CompiledEngine implements Engine {
  state = 0;
  dueNs = Number.POSITIVE_INFINITY;
  dueInput = FIRST_TIMER;
  private readonly states: ChartState[];
  private readonly timersDueNs: Float64Array;

  constructor(
    chart: Chart,
    private readonly host: EngineHost,
  ) {
    this.states = chart.states;
    this.timersDueNs = new Float64Array(chart.timers.length);
    this.take(chart.start);
  }

  send(input: number): void {
    if (input >= FIRST_TIMER) this.timersDueNs[input - FIRST_TIMER] = Number.POSITIVE_INFINITY;
    this.take(this.states[this.state].steps[input]);
  }

  private take({ to, starts }: Step): void {
    const { timersDueNs, host } = this;
    this.state = to;
    for (let i = 0; i < starts.length; i++) timersDueNs[starts[i]] = host.clock.nowNs + host.delaysNs[starts[i]];
    // Only the timers of active states are looked at, which cancels the others.
    const { timers } = this.states[to];
    this.dueNs = Number.POSITIVE_INFINITY;
    for (let i = 0; i < timers.length; i++) {
      if (timersDueNs[timers[i]] < this.dueNs) {
        this.dueNs = timersDueNs[timers[i]];
        this.dueInput = FIRST_TIMER + timers[i];
      }
    }
  }
}
