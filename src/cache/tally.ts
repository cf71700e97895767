import { EVICTED, MISSED, type Outcomes } from './outcomes.js';

export interface CacheFigures {
  accesses: number;
  hits: number;
  misses: number;
  hitRate: number;
  evictions: number;
}

/** Counts outcomes as their requests arrive, since the cache may have decided further ahead than the run gets. */
export class Tally {
  private accesses = 0;
  private misses = 0;
  private evictions = 0;

  /** Counts the rows `from` up to `to`. */
  add(outcomes: Outcomes, from: number, to: number): void {
    const { flags } = outcomes;
    const start = outcomes.startOf(from);
    const end = outcomes.startOf(to);
    for (let entry = start; entry < end; entry++) {
      if (flags[entry] & MISSED) this.misses++;
      if (flags[entry] & EVICTED) this.evictions++;
    }
    this.accesses += end - start;
  }

  reset(): void {
    this.accesses = 0;
    this.misses = 0;
    this.evictions = 0;
  }

  figures(): CacheFigures {
    const { accesses, misses, evictions } = this;
    const hits = accesses - misses;
    return { accesses, hits, misses, hitRate: accesses > 0 ? hits / accesses : 0, evictions };
  }
}
