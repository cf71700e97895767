import type { Chart } from '../statechart/chart.js';
import { restsFrom } from '../statechart/rests.js';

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

function priceOf({ movesNs, movesJ, joulesPerNs }: Offer, gapNs: number): number {
  return movesJ + joulesPerNs * (gapNs - movesNs);
}

/** What an offer has cost at a time within its gap. */
function spentBy({ downNs, downJ, movesNs, movesJ, joulesPerNs }: Offer, timeNs: number, gapNs: number): number {
  if (timeNs <= downNs) return timeNs > 0 ? (downJ * timeNs) / downNs : 0;
  const upNs = movesNs - downNs;
  const wakingNs = Math.max(0, timeNs - (gapNs - upNs));
  return downJ + joulesPerNs * (timeNs - downNs - wakingNs) + (wakingNs > 0 ? ((movesJ - downJ) * wakingNs) / upNs : 0);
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
    const best = this.bestOffer(start, gapNs);
    this.count++;
    this.energyJ += energyJ;
    this.optimumJ += best ? priceOf(best, gapNs) : energyJ;
  }

  /** A gap whose first `cutNs` were in the warm-up. The best plan for all of it is charged for the remainder alone. */
  addRemainder(start: number, gapNs: number, cutNs: number, energyJ: number): void {
    const best = this.bestOffer(start, gapNs);
    this.count++;
    this.energyJ += energyJ;
    this.optimumJ += best ? Math.min(energyJ, priceOf(best, gapNs) - spentBy(best, cutNs, gapNs)) : energyJ;
  }

  private bestOffer(start: number, gapNs: number): Offer | undefined {
    const offers = this.offersFrom(start);
    let best: Offer | undefined;
    let leastJ = Number.POSITIVE_INFINITY;
    for (let i = 0; i < offers.length; i++) {
      const priceJ = priceOf(offers[i], gapNs);
      if (priceJ < leastJ && offers[i].movesNs <= gapNs + SLACK_NS) {
        best = offers[i];
        leastJ = priceJ;
      }
    }
    return best;
  }

  reset(): void {
    this.count = 0;
    this.energyJ = 0;
    this.optimumJ = 0;
  }

  /** With the gap that is still open, if any. That one needs no way back, and may end in the middle of a move. */
  figures(open?: { start: number; gapNs: number; cutNs: number; energyJ: number }): GapFigures {
    const { count, energyJ, optimumJ } = this;
    if (!open || open.gapNs === open.cutNs) return { count, energyJ, optimumJ };
    const spent = (offer: Offer, timeNs: number): number => spentBy(offer, timeNs, Number.POSITIVE_INFINITY);
    const [best] = this.offersFrom(open.start)
      .filter(({ downNs }) => downNs <= open.gapNs)
      .sort((a, b) => spent(a, open.gapNs) - spent(b, open.gapNs));
    const priceJ = best ? spent(best, open.gapNs) - spent(best, open.cutNs) : open.energyJ;
    return { count: count + 1, energyJ: energyJ + open.energyJ, optimumJ: optimumJ + Math.min(open.energyJ, priceJ) };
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
