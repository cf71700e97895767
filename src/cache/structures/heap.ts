import { NONE } from './lists.js';

/** A binary heap of nodes from 0 to `nodes` − 1, with the greatest key on top. */
export class Heap {
  size = 0;
  private nodes = new Int32Array(16);
  private keys = new Float64Array(16);

  /** `places` tells where each node stands. */
  private constructor(private readonly places: Int32Array) {}

  static over(nodes: number): Heap {
    return new Heap(new Int32Array(nodes));
  }

  /** Heaps that take the memory of one, since a node is in at most one of them. */
  static disjoint(nodes: number, heaps: number): Heap[] {
    const places = new Int32Array(nodes);
    return Array.from({ length: heaps }, () => new Heap(places));
  }

  get top(): number {
    return this.size > 0 ? this.nodes[0] : NONE;
  }

  get topKey(): number {
    return this.size > 0 ? this.keys[0] : Number.NEGATIVE_INFINITY;
  }

  has(node: number): boolean {
    return this.places[node] < this.size && this.nodes[this.places[node]] === node;
  }

  add(node: number, key: number): void {
    if (this.size === this.nodes.length) this.grow();
    this.settle(this.size++, node, key);
  }

  update(node: number, key: number): void {
    this.settle(this.places[node], node, key);
  }

  remove(node: number): void {
    const last = --this.size;
    if (this.places[node] < last) this.settle(this.places[node], this.nodes[last], this.keys[last]);
  }

  /** The heap must not be empty. */
  pop(): number {
    const node = this.nodes[0];
    this.remove(node);
    return node;
  }

  /** Moves the hole at `from` up or down to where `key` belongs, and puts the node in it. */
  private settle(from: number, node: number, key: number): void {
    const { nodes, keys, size } = this;
    let hole = from;
    while (hole > 0 && keys[(hole - 1) >> 1] < key) {
      const parent = (hole - 1) >> 1;
      this.put(hole, nodes[parent], keys[parent]);
      hole = parent;
    }
    for (let child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size) child += Number(keys[child + 1] > keys[child]);
      if (keys[child] <= key) break;
      this.put(hole, nodes[child], keys[child]);
      hole = child;
    }
    this.put(hole, node, key);
  }

  private put(place: number, node: number, key: number): void {
    this.nodes[place] = node;
    this.keys[place] = key;
    this.places[node] = place;
  }

  private grow(): void {
    const { nodes, keys } = this;
    this.nodes = new Int32Array(2 * nodes.length);
    this.keys = new Float64Array(2 * keys.length);
    this.nodes.set(nodes);
    this.keys.set(keys);
  }
}
