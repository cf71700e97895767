import { type Chart, type ChartState, FIRST_TIMER, IDLE, type Step, WAKE } from './chart.js';

export interface Cost {
  timeNs: number;
  energyJ: number;
}

/** One way to spend an idle gap: move down to a state, rest there, and come back. */
export interface Rest {
  state: number;
  powerW: number;
  down: Cost;
  up: Cost;
  /** The timer whose expiry commits the chart to this state; none for the state that the gap starts in. */
  timer?: number;
  /** The power of the last ready state on the way down, which is what sleeping is weighed against. */
  idleW: number;
}

const FREE: Cost = { timeNs: 0, energyJ: 0 };
/** Keeps the search small in charts whose parallel regions reach one state in many orders. */
const MAX_WAYS_TO_A_STATE = 8;

/** A chart rests where work can start or call it back. Any other state is a timed move, which must run its course. */
function isResting(state: ChartState): boolean {
  return state.ready || (state.steps[WAKE].enters && !state.hasEnergy);
}

/** The cost so far plus that of sitting out a move's shortest timer, and where it leads. */
function finishMove({ states, timers }: Chart, from: number, cost: Cost): [number, Cost] | undefined {
  const state = states[from];
  const timed = state.timers.filter((timer) => Number.isFinite(timers[timer].value));
  // A timeout that runs across the move belongs to the rest around it.
  const fixed = timed.filter((timer) => !timers[timer].isTimeout);
  const [timer] = (fixed.length > 0 ? fixed : timed).sort((a, b) => Number(timers[a].value) - Number(timers[b].value));
  if (timer === undefined) return undefined;
  const timeNs = Number(timers[timer].value);
  const step = state.steps[FIRST_TIMER + timer];
  return [
    step.to,
    { timeNs: cost.timeNs + timeNs, energyJ: cost.energyJ + (state.powerW * timeNs) / 1e9 + step.energyJ },
  ];
}

function wakeCost(chart: Chart, from: number): Cost | undefined {
  let at: [number, Cost] | undefined = [from, FREE];
  for (let steps = 0; at && steps <= chart.states.length; steps++) {
    const [index, cost]: [number, Cost] = at;
    const state: ChartState = chart.states[index];
    if (state.ready) return cost;
    const wake: Step = state.steps[WAKE];
    at =
      wake.to === index ? finishMove(chart, index, cost) : [wake.to, { ...cost, energyJ: cost.energyJ + wake.energyJ }];
  }
  return undefined;
}

/** Every rest that timers alone can lead to from a state, whatever the values of the timeouts. */
export function restsFrom(chart: Chart, start: number): Rest[] {
  const rests: Rest[] = [];
  const ways = chart.states.map(() => 0);

  function descend(index: number, down: Cost, idleW: number, timer: number | undefined, trail: number[]): void {
    if (trail.includes(index) || ++ways[index] > MAX_WAYS_TO_A_STATE) return;
    const state = chart.states[index];
    if (!isResting(state)) {
      const next = finishMove(chart, index, down);
      if (next) descend(next[0], next[1], idleW, timer, [...trail, index]);
      return;
    }
    const up = wakeCost(chart, index);
    if (up) rests.push({ state: index, powerW: state.powerW, down, up, timer, idleW });
    for (const next of state.timers) {
      const step = state.steps[FIRST_TIMER + next];
      const cost = { ...down, energyJ: down.energyJ + step.energyJ };
      descend(step.to, cost, state.ready ? state.powerW : idleW, next, [...trail, index]);
    }
  }

  descend(start, FREE, chart.states[start].powerW, undefined, []);
  return rests;
}

/** The states in which an idle gap can start. */
export function gapStarts({ states }: Chart): number[] {
  const afterWork = states.filter((state) => state.ready && state.steps[IDLE].enters);
  return [...new Set([0, ...afterWork.map((state) => state.steps[IDLE].to)])];
}

/** Every rest that a timer leads to, from wherever a gap starts. */
export function lowPowerRests(chart: Chart): Rest[] {
  return gapStarts(chart).flatMap((start) => restsFrom(chart, start).filter((rest) => rest.timer !== undefined));
}

/** The shortest gap in which a rest pays for its moves; infinite if it never does. */
export function breakEvenNs({ powerW, idleW, down, up }: Rest): number {
  if (powerW >= idleW) return Number.POSITIVE_INFINITY;
  const movesNs = down.timeNs + up.timeNs;
  return Math.max(movesNs, ((down.energyJ + up.energyJ) * 1e9 - powerW * movesNs) / (idleW - powerW));
}

/** Of the rests that a timeout leads to, the one that pays soonest. */
export function restOfTimeout(chart: Chart, name: string): Rest | undefined {
  const rests = lowPowerRests(chart).filter(({ timer }) => timer !== undefined && chart.timers[timer].delay === name);
  return rests.sort((a, b) => breakEvenNs(a) - breakEvenNs(b))[0];
}

/** Each timer's delay when a run starts. */
export function initialDelaysNs(chart: Chart): number[] {
  return chart.timers.map(({ value, delay }) => {
    if (typeof value === 'number') return value;
    const rest = restOfTimeout(chart, delay);
    return rest ? breakEvenNs(rest) : Number.POSITIVE_INFINITY;
  });
}

const MAX_IDLE_STEPS = 10_000;

/** Where a chart ends up if no work comes, and when. If its timers never stop, `powerW` is its mean power. */
export function leftAlone(chart: Chart, start: number): { state: number; sinceNs: number; powerW: number } {
  const delaysNs = initialDelaysNs(chart);
  const dueNs = [...delaysNs];
  let [state, sinceNs, wattNs] = [start, 0, 0];
  for (let steps = 0; steps < MAX_IDLE_STEPS; steps++) {
    const { timers, powerW, steps: stepOn } = chart.states[state];
    const nextNs = Math.min(...timers.map((timer) => dueNs[timer]));
    if (nextNs === Number.POSITIVE_INFINITY) return { state, sinceNs, powerW };
    const timer = timers.find((candidate) => dueNs[candidate] === nextNs) as number;
    const step = stepOn[FIRST_TIMER + timer];
    dueNs[timer] = Number.POSITIVE_INFINITY;
    for (const started of step.starts) dueNs[started] = nextNs + delaysNs[started];
    wattNs += powerW * (nextNs - sinceNs) + step.energyJ * 1e9;
    state = step.to;
    sinceNs = nextNs;
  }
  return { state, sinceNs, powerW: wattNs / sinceNs };
}
