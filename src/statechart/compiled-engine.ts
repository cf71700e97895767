import { type Chart, FIRST_TIMER, type Step } from './chart.js';
import type { Engine, EngineHost } from './engine.js';

const NEVER = Number.POSITIVE_INFINITY;
const tables = new WeakMap<Chart, Int32Array>();

/**
 * A chart's steps in one array. It opens with the place of each step, by state and input, and of the start step. A step
 * is its target, the number of timers that run there, and for each 2 × its index, plus 1 if this step starts it.
 */
function pack({ states, timers, start }: Chart): Int32Array {
  const records = [...states.flatMap((state) => state.steps), start].map(({ to, starts }: Step) => {
    const running = states[to].timers.filter((timer) => timers[timer].value !== NEVER);
    return [to, running.length, ...running.map((timer) => 2 * timer + Number(starts.includes(timer)))];
  });
  let end = records.length;
  const places = records.map(({ length }) => {
    end += length;
    return end - length;
  });
  return Int32Array.from([...places, ...records.flat()]);
}

/** Runs a chart from its table. Only the timers of active states are looked at, which cancels the others. */
export class CompiledEngine implements Engine {
  state = 0;
  dueNs = NEVER;
  dueInput = FIRST_TIMER;
  private readonly table: Int32Array;
  private readonly inputs: number;
  private readonly timersDueNs: Float64Array;
  private readonly clock: EngineHost['clock'];
  private readonly delaysNs: Float64Array;

  constructor(chart: Chart, host: EngineHost) {
    if (!tables.has(chart)) tables.set(chart, pack(chart));
    this.table = tables.get(chart) as Int32Array;
    this.inputs = chart.states[0].steps.length;
    this.timersDueNs = new Float64Array(chart.timers.length);
    this.clock = host.clock;
    this.delaysNs = host.delaysNs;
    this.take(this.table[chart.states.length * this.inputs]);
  }

  send(input: number): void {
    if (input >= FIRST_TIMER) this.timersDueNs[input - FIRST_TIMER] = NEVER;
    this.take(this.table[this.state * this.inputs + input]);
  }

  private take(step: number): void {
    const { table } = this;
    let dueNs = NEVER;
    this.state = table[step];
    for (let at = step + 2, end = at + table[step + 1]; at < end; at++) {
      const timer = table[at] >> 1;
      if (table[at] & 1) this.timersDueNs[timer] = this.clock.nowNs + this.delaysNs[timer];
      if (this.timersDueNs[timer] < dueNs) {
        dueNs = this.timersDueNs[timer];
        this.dueInput = FIRST_TIMER + timer;
      }
    }
    this.dueNs = dueNs;
  }
}
