import type { Chart, Step } from '../statechart/chart.js';

export interface StateFigures {
  timeS: number;
  energyJ: number;
  entries: number;
}

export interface TransitionCount {
  from: string;
  /** An event, the name of a delay, or `always`. */
  on: string;
  to: string;
  count: number;
}

/** The time that a device spends in each state, and the steps that it takes. Reading it changes nothing. */
export class StateMeter {
  state = 0;
  /** The energy of all states up to `sinceNs`, warm-up included. */
  spentJ: number;
  private sinceNs = 0;
  private hasStartStep = true;
  private readonly inputs: number;
  private readonly timeNs: Float64Array;
  private readonly joulesPerNs: Float64Array;
  /** By state and input. */
  private readonly taken: Float64Array;
  private readonly stepJ: Float64Array;

  constructor(
    private readonly chart: Chart,
    private readonly clock: { readonly nowNs: number },
  ) {
    const { states, start } = chart;
    this.spentJ = start.energyJ;
    this.inputs = states[0].steps.length;
    this.timeNs = new Float64Array(states.length);
    this.joulesPerNs = Float64Array.from(states, (state) => state.powerW / 1e9);
    this.stepJ = Float64Array.from(states.flatMap((state) => state.steps.map((step) => step.energyJ)));
    this.taken = new Float64Array(this.stepJ.length);
  }

  record(input: number, to: number): void {
    const { state } = this;
    const cell = state * this.inputs + input;
    const stayNs = this.clock.nowNs - this.sinceNs;
    this.timeNs[state] += stayNs;
    this.spentJ += stayNs * this.joulesPerNs[state] + this.stepJ[cell];
    this.taken[cell]++;
    this.sinceNs = this.clock.nowNs;
    this.state = to;
  }

  /** `spentJ` as it would be now. */
  get spentByNowJ(): number {
    return this.spentJ + (this.clock.nowNs - this.sinceNs) * this.joulesPerNs[this.state];
  }

  /** Starts the figures afresh. */
  reset(): void {
    this.spentJ = this.spentByNowJ;
    this.sinceNs = this.clock.nowNs;
    this.hasStartStep = false;
    this.timeNs.fill(0);
    this.taken.fill(0);
  }

  states(): Record<string, StateFigures> {
    const { states } = this.chart;
    const figures = states.map(({ powerW }, index) => {
      const timeS = (this.timeNs[index] + (index === this.state ? this.clock.nowNs - this.sinceNs : 0)) / 1e9;
      return { timeS, energyJ: powerW * timeS, entries: 0 };
    });
    for (const [{ to, enters, energyJ }, count] of this.stepsTaken()) {
      figures[to].energyJ += count * energyJ;
      if (enters) figures[to].entries += count;
    }
    return Object.fromEntries(states.map(({ name }, index) => [name, figures[index]]));
  }

  /** The transitions that were taken at least once. */
  transitions(): TransitionCount[] {
    const counts = this.chart.edges.map(() => 0);
    for (const [step, count] of this.stepsTaken()) for (const edge of step.edges) counts[edge] += count;
    return this.chart.edges
      .map(({ source, trigger, targets }, edge) => ({
        from: source,
        on: trigger,
        to: targets.join('+') || source,
        count: counts[edge],
      }))
      .filter(({ count }) => count > 0);
  }

  private stepsTaken(): [Step, number][] {
    const steps = this.chart.states.flatMap((state) => state.steps);
    const start: [Step, number] = [{ ...this.chart.start, enters: true }, this.hasStartStep ? 1 : 0];
    return [start, ...steps.map((step, cell): [Step, number] => [step, this.taken[cell]])];
  }
}
