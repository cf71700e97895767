import { formatSi } from '../metrics/format.js';
import { type Chart, IDLE, READ } from '../statechart/chart.js';
import { CompiledEngine } from '../statechart/compiled-engine.js';
import {
  breakEvenNs,
  initialDelaysNs,
  lowPowerRests,
  type Rest,
  restOfTimeout,
  restsFrom,
} from '../statechart/sleep.js';
import { type Finding, formatNs } from './finding.js';

const RESTLESS_NS = 1e6;
const IDLE_STEPS = 1000;

export interface LowPowerState {
  state: string;
  powerW: number;
  /** The shortest idle gap in which going there and back pays; null if it never does. */
  breakEvenS: number | null;
  /** From the state to a ready one. */
  wakeS: number;
}

/** For each state that an idle chart can sink to, the way down that pays soonest. */
function bestRests(chart: Chart): Rest[] {
  const rests = lowPowerRests(chart)
    .filter(({ state, timer = 0 }) => !chart.states[state].ready || chart.timers[timer].isTimeout)
    .sort((a, b) => breakEvenNs(b) - breakEvenNs(a) || 0);
  return [...new Map(rests.map((rest) => [rest.state, rest])).values()].sort((a, b) => b.powerW - a.powerW);
}

export function lowPowerStates(chart: Chart): LowPowerState[] {
  return bestRests(chart).map((rest) => ({
    state: chart.states[rest.state].name,
    powerW: rest.powerW,
    breakEvenS: Number.isFinite(breakEvenNs(rest)) ? breakEvenNs(rest) / 1e9 : null,
    wakeS: rest.up.timeNs / 1e9,
  }));
}

/** What is allowed, but wastes energy or time. */
export function findWaste(chart: Chart): Finding[] {
  const warning =
    (rule: string) =>
    (message: string): Finding => ({ severity: 'warning', rule, message, path: [] });
  return [
    ...notCheaper(chart).map(warning('not-cheaper')),
    ...shortTimeouts(chart).map(warning('short-timeout')),
    ...restlessness(chart).map(warning('restless')),
  ];
}

/** Timers that go round fast with no work make a run's cost follow simulated time, which looks like a hang. */
function restlessness(chart: Chart): string[] {
  const stepNs = [[], [READ, IDLE]].map((work) => idleStepNs(chart, work)).find((ns) => ns > 0 && ns < RESTLESS_NS);
  if (stepNs === undefined) return [];
  return [`with no work it takes a step every ${formatNs(stepNs)}, so a long run is slow. Give a mean power instead.`];
}

/** The mean time between the steps that a chart takes once `inputs` are over; infinite if it comes to rest. */
function idleStepNs(chart: Chart, inputs: number[]): number {
  const clock = { nowNs: 0 };
  const engine = new CompiledEngine(chart, { clock, delaysNs: Float64Array.from(initialDelaysNs(chart)) });
  for (const input of inputs) engine.send(input);
  // The first round lets the chart get past the timeouts that lead into a cycle.
  const [fromNs, toNs] = [1, 2].map(() => {
    for (let step = 0; step < IDLE_STEPS && Number.isFinite(clock.nowNs); step++) {
      clock.nowNs = engine.dueNs;
      if (Number.isFinite(clock.nowNs)) engine.send(engine.dueInput);
    }
    return clock.nowNs;
  });
  return Number.isFinite(toNs) ? (toNs - fromNs) / IDLE_STEPS : toNs;
}

function notCheaper(chart: Chart): string[] {
  const rests = bestRests(chart);
  const below = new Map(rests.map(({ state }) => [state, new Set(restsFrom(chart, state).map((rest) => rest.state))]));
  const isAbove = (a: Rest, b: Rest): boolean =>
    !!below.get(a.state)?.has(b.state) && !below.get(b.state)?.has(a.state);
  return rests.flatMap((rest) => {
    const draws = `"${chart.states[rest.state].name}" draws ${formatSi(rest.powerW, 'W')}, no less than`;
    if (rest.powerW >= rest.idleW) return `${draws} the ${formatSi(rest.idleW, 'W')} of staying ready.`;
    const above = rests.find((other) => isAbove(other, rest) && other.powerW <= rest.powerW);
    return above ? `${draws} the ${formatSi(above.powerW, 'W')} of "${chart.states[above.state].name}" above it.` : [];
  });
}

function shortTimeouts(chart: Chart): string[] {
  const values = new Map(chart.timers.filter(({ isTimeout }) => isTimeout).map(({ delay, value }) => [delay, value]));
  return [...values].flatMap(([name, value]) => {
    const rest = restOfTimeout(chart, name);
    const paysNs = rest ? breakEvenNs(rest) : 0;
    if (typeof value !== 'number' || !Number.isFinite(paysNs) || value >= paysNs * (1 - 1e-12)) return [];
    return `the timeout "${name}" is ${formatNs(value)}, under its break-even time of ${formatNs(paysNs)}.`;
  });
}
