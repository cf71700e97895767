import { countBits } from '../../kernel/bits.js';
import { PageTable } from '../../kernel/page-table.js';
import type { Outcomes } from '../outcomes.js';

const FIRST_WORDS = 32;
/** Ticks count from 1. */
const NEVER = 0;

/**
 * LRU at every size at once: a block is in a cache of c blocks if it is among the c that were used last (Mattson,
 * Gecsei, Slutz and Traiger, 1970). Each access has a tick, which goes stale when its block is used again.
 */
export class LruStack {
  accesses = 0;
  /** For each block, the tick of its last use. */
  private readonly lastUses = new PageTable(1, 1);
  private tick = 1;
  /** A bit for each tick. */
  private stale = new Int32Array(FIRST_WORDS);
  /** A Fenwick tree that counts those bits by the word, and so is small enough for the processor's cache. */
  private tree = new Int32Array(FIRST_WORDS);
  /** By how many other blocks were used in between. */
  private reuses = new Float64Array(32 * FIRST_WORDS);

  get footprintBlocks(): number {
    return this.lastUses.pages;
  }

  useAll({ volume, block, frame, length }: Outcomes): void {
    this.lastUses.warm(volume, block, frame, length);
    for (let entry = 0; entry < length; entry++) this.use(volume[entry], block[entry]);
  }

  use(volume: number, block: number): void {
    if (this.tick === this.reuses.length) this.renumber();
    const place = this.lastUses.placeOf(volume, block);
    const lastUse = this.lastUses.words[place];
    this.lastUses.words[place] = this.tick++;
    this.accesses++;
    if (lastUse === NEVER) return;
    this.reuses[this.footprintBlocks - this.blocksUpTo(lastUse)]++;
    const { tree } = this;
    this.stale[lastUse >> 5] |= 1 << lastUse;
    for (let node = (lastUse >> 5) + 1; node < tree.length; node += node & -node) tree[node]++;
  }

  missesWith(frames: number): number {
    return this.reuses.subarray(0, frames).reduce((misses, hits) => misses - hits, this.accesses);
  }

  /** For a second reading, once all uses are in: true the first time that it is given a block. */
  crossOff(volume: number, block: number): boolean {
    const place = this.lastUses.placeOf(volume, block);
    const isListed = this.lastUses.words[place] !== NEVER;
    this.lastUses.words[place] = NEVER;
    return isListed;
  }

  /** How many blocks were last used no later than a tick that is not stale. */
  private blocksUpTo(tick: number): number {
    const { tree } = this;
    let blocks = tick - countBits(this.stale[tick >> 5] & ~(-1 << tick));
    for (let node = tick >> 5; node > 0; node &= node - 1) blocks -= tree[node];
    return blocks;
  }

  /** Drops the stale ticks, so that memory follows the footprint and not the length of the trace. */
  private renumber(): void {
    const { footprintBlocks, lastUses, reuses } = this;
    if (this.tick > footprintBlocks + 1) {
      lastUses.forEachPlace((place) => {
        lastUses.words[place] = this.blocksUpTo(lastUses.words[place]);
      });
    }
    const words = FIRST_WORDS + (footprintBlocks >> 3);
    this.tick = footprintBlocks + 1;
    this.stale = new Int32Array(words);
    this.tree = new Int32Array(words);
    this.reuses = new Float64Array(32 * words);
    this.reuses.set(reuses.subarray(0, footprintBlocks));
  }
}
