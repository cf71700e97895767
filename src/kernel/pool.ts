/** Objects that are used again, so that the hot path allocates nothing. */
export class Pool<Item> {
  /** How many are taken and not yet given back. */
  inUse = 0;
  private readonly spare: Item[] = [];

  constructor(private readonly create: () => Item) {}

  take(): Item {
    this.inUse++;
    return this.spare.pop() ?? this.create();
  }

  giveBack(item: Item): void {
    this.inUse--;
    this.spare.push(item);
  }
}
