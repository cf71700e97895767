import { EVICTED, MISSED, type Outcomes } from './outcomes.js';
import { NONE } from './structures/lists.js';

/** Yue et al. (2011): how well the rank of a victim foretells where the hits land until the next miss. */
export class Prediction {
  private victimRank = NONE;
  private hits = 0;
  private foretold = 0;
  /** The same counts as they stood at the last miss: later hits are not yet between two misses. */
  private closedHits = 0;
  private closedForetold = 0;

  constructor(private readonly framesPerRank: number) {}

  get accuracy(): number | undefined {
    return this.closedHits > 0 ? this.closedForetold / this.closedHits : undefined;
  }

  /** Counts the entries `start` up to `end`. */
  add({ flags, frame }: Outcomes, start: number, end: number): void {
    for (let entry = start; entry < end; entry++) {
      const rank = (frame[entry] / this.framesPerRank) | 0;
      if (flags[entry] & MISSED) {
        this.closedHits = this.hits;
        this.closedForetold = this.foretold;
        if (flags[entry] & EVICTED) this.victimRank = rank;
      } else if (this.victimRank !== NONE) {
        this.hits++;
        if (rank === this.victimRank) this.foretold++;
      }
    }
  }

  /** The warm-up's last victim still stands. */
  reset(): void {
    this.hits = 0;
    this.foretold = 0;
    this.closedHits = 0;
    this.closedForetold = 0;
  }
}
