import { PageTable } from './page-table.js';

const PAGE_BLOCKS = 256;

/** An exact set of blocks: a bitmap for each page of neighbours that has a member. */
export class BlockSet {
  private readonly pages = new PageTable(PAGE_BLOCKS / 32);

  /** Tells whether the block is new to the set. */
  add(volume: number, block: number): boolean {
    const inPage = block & (PAGE_BLOCKS - 1);
    const at = this.pages.placeOf(volume, block - inPage) + (inPage >> 5);
    const { words } = this.pages;
    const before = words[at];
    words[at] |= 1 << (inPage & 31);
    return words[at] !== before;
  }
}
