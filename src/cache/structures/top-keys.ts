import { Heap } from './heap.js';

/** Keeps the `count` greatest keys of a changing set of nodes apart from the rest, to tell the least of them. */
export class TopKeys {
  /** Its keys are negated, which puts the least on top. */
  private readonly top: Heap;
  private readonly rest: Heap;

  constructor(
    nodes: number,
    private readonly count: number,
  ) {
    [this.top, this.rest] = Heap.disjoint(nodes, 2);
  }

  get least(): number {
    return -this.top.topKey;
  }

  add(node: number, key: number): void {
    const { top, rest } = this;
    if (top.size === this.count && key <= this.least) rest.add(node, key);
    else top.add(node, -key);
    if (top.size > this.count) moveTop(top, rest);
  }

  remove(node: number): void {
    const { top, rest } = this;
    (top.has(node) ? top : rest).remove(node);
    if (top.size < this.count && rest.size > 0) moveTop(rest, top);
  }
}

function moveTop(from: Heap, to: Heap): void {
  const key = from.topKey;
  to.add(from.pop(), -key);
}
