import type { Chart } from '../statechart/chart.js';
import { restsFrom } from '../statechart/sleep.js';

export interface GapFigures {
  count: number;
  energyJ: number;
  /** What the same gaps would cost a manager that knew each one's length in advance. */
  optimumJ: number;
}

/** Times late in a long run are rounded, which must not make moves that just happened seem not to fit. */
const SLACK_NS = 1;

interface Offer {
  downNs: number;
  downJ: number;
  movesNs: number;
  movesJ: number;
  joulesPerNs: number;
}

/** Prices each idle gap in the cheapest state whose moves fit into it. */
export class GapMeter {
  private count = 0;
  private energyJ = 0;
  private optimumJ = 0;
  /** By the state that a gap starts in. */
  private readonly offers: (Offer[] | undefined)[];

  constructor(private readonly chart: Chart) {
    this.offers = chart.states.map(() => undefined);
  }

  /** A gap that ran from the end of work to the start of the next. */
  add(start: number, gapNs: number, energyJ: number): void {
    const offers = this.offersFrom(start);
    let leastJ = Number.POSITIVE_INFINITY;
    for (let i = 0; i < offers.length; i++) {
      const { movesNs, movesJ, joulesPerNs } = offers[i];
      if (movesNs <= gapNs + SLACK_NS) leastJ = Math.min(leastJ, movesJ + joulesPerNs * (gapNs - movesNs));
    }
    this.count++;
    this.energyJ += energyJ;
    this.optimumJ += leastJ === Number.POSITIVE_INFINITY ? energyJ : leastJ;
  }

  /** A gap that began in the warm-up: the device may have been on its way down already. */
  addRemainder(start: number, gapNs: number, energyJ: number): void {
    const boundJ = this.optimumJ + energyJ;
    this.add(start, gapNs, energyJ);
    this.optimumJ = Math.min(this.optimumJ, boundJ);
  }

  reset(): void {
    this.count = 0;
    this.energyJ = 0;
    this.optimumJ = 0;
  }

  /** With the gap that is still open, if any. That one needs no way back, and may end in the middle of a move. */
  figures(open?: { start: number; gapNs: number; energyJ: number }): GapFigures {
    const { count, energyJ, optimumJ } = this;
    if (!open || open.gapNs === 0) return { count, energyJ, optimumJ };
    const prices = this.offersFrom(open.start)
      .filter(({ downNs }) => downNs <= open.gapNs)
      .map(({ downNs, downJ, joulesPerNs }) => downJ + joulesPerNs * (open.gapNs - downNs));
    return {
      count: count + 1,
      energyJ: energyJ + open.energyJ,
      optimumJ: optimumJ + Math.min(open.energyJ, ...prices),
    };
  }

  private offersFrom(start: number): Offer[] {
    return this.offers[start] ?? this.findOffers(start);
  }

  private findOffers(start: number): Offer[] {
    this.offers[start] = restsFrom(this.chart, start).map(({ down, up, powerW }) => ({
      downNs: down.timeNs,
      downJ: down.energyJ,
      movesNs: down.timeNs + up.timeNs,
      movesJ: down.energyJ + up.energyJ,
      joulesPerNs: powerW / 1e9,
    }));
    return this.offers[start];
  }
}
