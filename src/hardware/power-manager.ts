import { type GapFigures, GapMeter } from '../metrics/gap-meter.js';
import type { StateMeter } from '../metrics/state-meter.js';
import type { Chart } from '../statechart/chart.js';
import { initialDelaysNs, restOfTimeout } from '../statechart/sleep.js';

interface AdaptiveTimeout {
  /** The timers that go by this timeout's name. */
  timers: number[];
  startNs: number;
  idleW: number;
  hasFired: boolean;
}

/** Gives a device's timeouts their values, and watches its idle gaps to adapt them and to price them. */
export class PowerManager {
  readonly delaysNs: Float64Array;
  private readonly adaptive: AdaptiveTimeout[];
  private readonly gaps: GapMeter;
  private gapState = 0;
  private gapStartNs = 0;
  private gapStartJ = 0;
  /** Where the warm-up ended, if that was inside the present gap. */
  private cut: { timeNs: number; spentJ: number } | undefined;

  constructor(
    chart: Chart,
    private readonly meter: StateMeter,
    private readonly clock: { readonly nowNs: number },
  ) {
    this.delaysNs = Float64Array.from(initialDelaysNs(chart));
    this.gaps = new GapMeter(chart);
    const names = new Set(chart.timers.filter(({ value }) => value === 'adaptive').map(({ delay }) => delay));
    this.adaptive = [...names].map((name) => {
      const timers = chart.timers.flatMap(({ delay }, timer) => (delay === name ? [timer] : []));
      return {
        timers,
        startNs: this.delaysNs[timers[0]],
        idleW: restOfTimeout(chart, name)?.idleW ?? 0,
        hasFired: false,
      };
    });
  }

  timerFired(timer: number): void {
    for (let i = 0; i < this.adaptive.length; i++)
      this.adaptive[i].hasFired ||= this.adaptive[i].timers.includes(timer);
  }

  /** Call just after the chart has been told that work ended. */
  gapStarted(): void {
    this.gapState = this.meter.state;
    this.gapStartNs = this.clock.nowNs;
    this.gapStartJ = this.meter.spentJ;
    this.cut = undefined;
  }

  /** Call just before the chart is told that work starts. */
  gapEnded(): void {
    const spentJ = this.meter.spentByNowJ;
    const gapNs = this.clock.nowNs - this.gapStartNs;
    if (this.cut)
      this.gaps.addRemainder(this.gapState, gapNs, this.cut.timeNs - this.gapStartNs, spentJ - this.cut.spentJ);
    else this.gaps.add(this.gapState, gapNs, spentJ - this.gapStartJ);
    if (this.adaptive.length > 0) this.adapt(gapNs, spentJ - this.gapStartJ);
  }

  /** Doubles a timeout after a sleep that lost energy, and takes off a tenth after one that paid. */
  private adapt(gapNs: number, gapJ: number): void {
    for (const timeout of this.adaptive) {
      if (!timeout.hasFired) continue;
      timeout.hasFired = false;
      const { timers, startNs, idleW } = timeout;
      const nextNs = this.delaysNs[timers[0]] * (gapJ > (idleW * gapNs) / 1e9 ? 2 : 0.9);
      for (const timer of timers) this.delaysNs[timer] = Math.min(8 * startNs, Math.max(startNs / 4, nextNs));
    }
  }

  reset(): void {
    this.gaps.reset();
    this.cut = { timeNs: this.clock.nowNs, spentJ: this.meter.spentByNowJ };
  }

  figures(isIdle: boolean): GapFigures {
    const { timeNs, spentJ } = this.cut ?? { timeNs: this.gapStartNs, spentJ: this.gapStartJ };
    const open = {
      start: this.gapState,
      gapNs: this.clock.nowNs - this.gapStartNs,
      cutNs: timeNs - this.gapStartNs,
      energyJ: this.meter.spentByNowJ - spentJ,
    };
    return this.gaps.figures(isIdle ? open : undefined);
  }
}
