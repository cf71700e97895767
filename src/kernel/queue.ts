/** First in, first out, on a ring that grows. */
export class Queue<Item> {
  length = 0;
  private items: (Item | undefined)[] = new Array(8).fill(undefined);
  private head = 0;

  get first(): Item | undefined {
    return this.length > 0 ? this.items[this.head] : undefined;
  }

  push(item: Item): void {
    if (this.length === this.items.length) {
      const { items, head } = this;
      this.items = items.slice(head).concat(items.slice(0, head), new Array(items.length).fill(undefined));
      this.head = 0;
    }
    this.items[(this.head + this.length++) & (this.items.length - 1)] = item;
  }

  shift(): Item | undefined {
    if (this.length === 0) return undefined;
    const item = this.items[this.head];
    this.head = (this.head + 1) & (this.items.length - 1);
    this.length--;
    return item;
  }
}
