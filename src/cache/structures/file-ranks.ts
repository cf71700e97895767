import { VOLUME_MASK } from '../../workload/batch.js';
import type { Access } from '../policy.js';
import { BlockIndex } from './block-index.js';
import { Lists, NONE } from './lists.js';

/** A rank for each of the `files` files that were given one last. */
export class FileRanks {
  private readonly index: BlockIndex;
  private readonly recency: Lists;
  private readonly ranks: Int32Array;
  private size = 0;

  constructor(files: number) {
    this.index = new BlockIndex(files);
    this.recency = new Lists(files);
    this.ranks = new Int32Array(files);
  }

  /** NONE for a file that is not known. */
  get({ volume, file }: Access): number {
    const slot = this.index.find(volume & VOLUME_MASK, file);
    return slot === NONE ? NONE : this.ranks[slot];
  }

  set({ volume, file }: Access, rank: number): void {
    const { index, recency, ranks } = this;
    let slot = index.find(volume & VOLUME_MASK, file);
    if (slot !== NONE) recency.remove(slot);
    else {
      slot = this.size < ranks.length ? this.size++ : this.forgetOldest();
      index.add(slot, volume & VOLUME_MASK, file);
    }
    recency.append(slot);
    ranks[slot] = rank;
  }

  private forgetOldest(): number {
    const slot = this.recency.shift();
    this.index.remove(slot);
    return slot;
  }
}
