import { BlockIndex } from './block-index.js';
import { NONE } from './lists.js';

/** A few 32-bit words, at first 0, for each block that was ever asked for. It grows as needed. */
export class BlockTable {
  /** Is replaced when the table grows, so read it after `placeOf`. */
  words: Int32Array;
  size = 0;
  private slots = 1024;
  private index = new BlockIndex(this.slots);

  constructor(private readonly wordsPerBlock: number) {
    this.words = new Int32Array(this.slots * wordsPerBlock);
  }

  /** Where the block's words start. */
  placeOf(volume: number, block: number): number {
    const slot = this.index.find(volume, block);
    return (slot === NONE ? this.add(volume, block) : slot) * this.wordsPerBlock;
  }

  private add(volume: number, block: number): number {
    if (this.size === this.slots) this.grow();
    this.index.add(this.size, volume, block);
    return this.size++;
  }

  private grow(): void {
    const { index, words } = this;
    this.slots *= 2;
    this.index = new BlockIndex(this.slots);
    for (let slot = 0; slot < this.size; slot++) this.index.add(slot, index.volumeOf(slot), index.blockOf(slot));
    this.words = new Int32Array(2 * words.length);
    this.words.set(words);
  }
}
