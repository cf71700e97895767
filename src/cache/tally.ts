import { COMPULSORY, EVICTED, MISSED, type Outcomes } from './outcomes.js';
import { Prediction } from './prediction.js';

export interface CacheFigures {
  accesses: number;
  hits: number;
  misses: number;
  hitRate: number;
  evictions: number;
  /** Blocks that were read ahead. They are not accesses. */
  prefetched: number;
  /** Misses of blocks that were never asked for before, not even in the warm-up. */
  compulsoryMisses: number;
  /** The hit rate of a cache that never has to evict. */
  endlessHitRate: number;
  /** The share of hits between two misses that land on the last victim's rank. Absent with no ranks or no such hit. */
  predictionAccuracy?: number;
}

/** Counts outcomes as their requests arrive, since the cache may have decided further ahead than the run gets. */
export class Tally {
  private accesses = 0;
  private misses = 0;
  private evictions = 0;
  private prefetched = 0;
  private compulsoryMisses = 0;
  private readonly prediction: Prediction | undefined;

  constructor(framesPerRank?: number) {
    this.prediction = framesPerRank === undefined ? undefined : new Prediction(framesPerRank);
  }

  /** Counts the rows `from` up to `to`. */
  add(outcomes: Outcomes, from: number, to: number): void {
    const { flags } = outcomes;
    const start = outcomes.startOf(from);
    const end = outcomes.startOf(to);
    let misses = 0;
    let evictions = 0;
    let compulsoryMisses = 0;
    // No branches, since the processor cannot foresee a miss.
    for (let entry = start; entry < end; entry++) {
      misses += flags[entry] & MISSED;
      evictions += flags[entry] & EVICTED;
      compulsoryMisses += flags[entry] & COMPULSORY;
    }
    this.accesses += end - start;
    this.misses += misses / MISSED;
    this.evictions += evictions / EVICTED;
    this.compulsoryMisses += compulsoryMisses / COMPULSORY;
    this.prediction?.add(outcomes, start, end);
  }

  addPrefetched({ flags, length }: Outcomes): void {
    this.prefetched += length;
    for (let entry = 0; entry < length; entry++) if (flags[entry] & EVICTED) this.evictions++;
  }

  reset(): void {
    this.prefetched = 0;
    this.accesses = 0;
    this.misses = 0;
    this.evictions = 0;
    this.compulsoryMisses = 0;
    this.prediction?.reset();
  }

  figures(): CacheFigures {
    const { accesses, misses, evictions, compulsoryMisses } = this;
    const hitRateWith = (missed: number): number => (accesses > 0 ? (accesses - missed) / accesses : 0);
    const predictionAccuracy = this.prediction?.accuracy;
    return {
      accesses,
      hits: accesses - misses,
      misses,
      hitRate: hitRateWith(misses),
      evictions,
      prefetched: this.prefetched,
      compulsoryMisses,
      endlessHitRate: hitRateWith(compulsoryMisses),
      ...(predictionAccuracy !== undefined && { predictionAccuracy }),
    };
  }
}
