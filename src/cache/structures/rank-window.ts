import type { PolicyContext } from '../policy.js';
import { Lists, NONE } from './lists.js';

/**
 * The `size` oldest frames of a list, by rank, kept up in constant time: a marker stands at the window's edge, and
 * frames that it passes join their rank's list. Tell it of every change to the list.
 */
export class RankWindow {
  /** How many of the window's frames each rank holds. */
  readonly counts: Int32Array;
  private readonly byRank: Lists;
  private readonly isInside: Uint8Array;
  private newest = NONE;
  private held = 0;
  private readonly rankOf: (frame: number) => number;

  constructor(
    private readonly list: Lists,
    private readonly size: number,
    memory: Pick<PolicyContext, 'capacity' | 'ranks' | 'rankOf'>,
  ) {
    this.rankOf = memory.rankOf;
    this.counts = new Int32Array(memory.ranks);
    this.byRank = new Lists(memory.capacity, memory.ranks);
    this.isInside = new Uint8Array(memory.capacity);
  }

  oldestOn(rank: number): number {
    return this.byRank.oldest(rank);
  }

  afterAppend(frame: number): void {
    if (this.held < this.size) this.admit(frame);
  }

  beforeRemove(frame: number): void {
    if (!this.isInside[frame]) return;
    const next = this.list.newer(this.newest);
    if (frame === this.newest) this.newest = this.list.older(frame);
    this.isInside[frame] = 0;
    this.byRank.remove(frame);
    this.counts[this.rankOf(frame)]--;
    this.held--;
    if (next !== NONE) this.admit(next);
  }

  private admit(frame: number): void {
    const rank = this.rankOf(frame);
    this.isInside[frame] = 1;
    this.byRank.append(frame, rank);
    this.counts[rank]++;
    this.held++;
    this.newest = frame;
  }
}
