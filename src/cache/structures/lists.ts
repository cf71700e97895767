export const NONE = -1;

/** Doubly linked lists, oldest first, over the nodes 0 to `nodes` − 1. A node is in at most one of them. */
export class Lists {
  /** Each node's older and newer neighbour, side by side. List i is a ring through the extra node `nodes` + i. */
  private readonly links: Int32Array;

  constructor(
    private readonly nodes: number,
    lists = 1,
  ) {
    this.links = new Int32Array(2 * (nodes + lists));
    for (let head = nodes; head < nodes + lists; head++) this.links.fill(head, 2 * head, 2 * head + 2);
  }

  oldest(list = 0): number {
    return this.newer(this.nodes + list);
  }

  newer(node: number): number {
    const next = this.links[2 * node + 1];
    return next < this.nodes ? next : NONE;
  }

  older(node: number): number {
    const previous = this.links[2 * node];
    return previous < this.nodes ? previous : NONE;
  }

  append(node: number, list = 0): void {
    const { links } = this;
    const head = this.nodes + list;
    const newest = links[2 * head];
    links[2 * node] = newest;
    links[2 * node + 1] = head;
    links[2 * newest + 1] = node;
    links[2 * head] = node;
  }

  remove(node: number): void {
    const { links } = this;
    const previous = links[2 * node];
    const next = links[2 * node + 1];
    links[2 * previous + 1] = next;
    links[2 * next] = previous;
  }

  /** Makes a node the newest of a list, its own or another. */
  renew(node: number, list = 0): void {
    this.remove(node);
    this.append(node, list);
  }

  /** Turns a list like a clock, so that one of its nodes is the oldest. */
  turnTo(node: number, list = 0): void {
    const { links } = this;
    const head = this.nodes + list;
    this.remove(head);
    const previous = links[2 * node];
    links[2 * head] = previous;
    links[2 * head + 1] = node;
    links[2 * previous + 1] = head;
    links[2 * node] = head;
  }

  /** Removes the oldest node of a list that is not empty. */
  shift(list = 0): number {
    const node = this.links[2 * (this.nodes + list) + 1];
    this.remove(node);
    return node;
  }
}
