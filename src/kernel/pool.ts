/** Objects that are used again, so that the hot path allocates nothing. */
export class Pool<Item> {
  /** How many are taken and not yet given back. */
  inUse = 0;
  /** The spare ones stand from `inUse` on. The array never shrinks, since V8 would then have to grow it again. */
  private readonly items: Item[] = [];

  constructor(private readonly create: () => Item) {}

  take(): Item {
    if (this.inUse === this.items.length) this.items.push(this.create());
    return this.items[this.inUse++];
  }

  giveBack(item: Item): void {
    this.items[--this.inUse] = item;
  }
}
