const FAN_BITS = 3;
const FAN = 1 << FAN_BITS;
/** With the root here, the children of each entry start at a multiple of `FAN`. */
const ROOT = FAN - 1;

const parentOf = (at: number): number => (at >> FAN_BITS) + ROOT - 1;
const firstChildOf = (at: number): number => (at - ROOT + 1) << FAN_BITS;

/**
 * Finds the node with the greatest key, where keys are above 0 and only rise. A rise mostly ends after one comparison,
 * and moves no other node as it would in a heap.
 */
export class Tournament {
  /** A tree in one array. Each entry is the greatest of its `FAN` children. */
  private readonly keys: Int32Array;
  private readonly firstLeaf: number;

  constructor(nodes: number) {
    let firstLeaf = FAN;
    for (let leaves = FAN; leaves < nodes; leaves *= FAN) firstLeaf += leaves;
    this.firstLeaf = firstLeaf;
    this.keys = new Int32Array(firstLeaf + nodes + FAN);
  }

  raise(node: number, key: number): void {
    const { keys } = this;
    for (let at = this.firstLeaf + node; at >= ROOT && keys[at] < key; at = parentOf(at)) keys[at] = key;
  }

  /** Removes the node with the greatest key. Masks stand in for comparisons, whose outcome cannot be foreseen. */
  pop(): number {
    const { keys, firstLeaf } = this;
    const greatest = keys[ROOT];
    let leaf = ROOT;
    while (leaf < firstLeaf) {
      const first = firstChildOf(leaf);
      leaf = first;
      for (let child = 1; child < FAN; child++)
        leaf += (first + child - leaf) & ((greatest - 1 - keys[first + child]) >> 31);
    }
    keys[leaf] = 0;
    for (let at = parentOf(leaf); at >= ROOT; at = parentOf(at)) {
      const first = firstChildOf(at);
      let best = 0;
      for (let child = first; child < first + FAN; child++) best -= (best - keys[child]) & ((best - keys[child]) >> 31);
      keys[at] = best;
    }
    return leaf - firstLeaf;
  }
}
