import { BlockIndex } from './block-index.js';
import { NONE } from './lists.js';

/** A few 32-bit words, at first 0, for each page of neighbouring blocks that was ever asked for. It grows as needed. */
export class PageTable {
  /** Is replaced when the table grows, so read it after `placeOf`. */
  words: Int32Array;
  pages = 0;
  private slots = 1024;
  private index = new BlockIndex(this.slots);

  constructor(private readonly wordsPerPage: number) {
    this.words = new Int32Array(this.slots * wordsPerPage);
  }

  /** Where the words start of the page that begins with `firstBlock`. */
  placeOf(volume: number, firstBlock: number): number {
    const slot = this.index.find(volume, firstBlock);
    return (slot === NONE ? this.add(volume, firstBlock) : slot) * this.wordsPerPage;
  }

  private add(volume: number, firstBlock: number): number {
    if (this.pages === this.slots) this.grow();
    this.index.add(this.pages, volume, firstBlock);
    return this.pages++;
  }

  private grow(): void {
    const { index, words } = this;
    this.slots *= 2;
    this.index = new BlockIndex(this.slots);
    for (let slot = 0; slot < this.pages; slot++) this.index.add(slot, index.volumeOf(slot), index.blockOf(slot));
    this.words = new Int32Array(2 * words.length);
    this.words.set(words);
  }
}
