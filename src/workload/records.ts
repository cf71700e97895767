import { InputError } from '../errors.js';
import { RequestBatch, VOLUME_MASK } from './batch.js';

/** How many requests are held back, so that one whose time steps back can still be put in its place. */
export const ORDER_WINDOW = 65536;
export const MAX_REQUEST_BYTES = 2 ** 30;
/** A float counts whole nanoseconds this far. */
export const MAX_SPAN_NS = 2 ** 53;

/** Takes a reader's records, checks them, and gives them out in time order from time 0. */
export class Records {
  private readonly batch = new RequestBatch(2 * ORDER_WINDOW);
  private readonly volumes = new Map<string, number>();
  private latestNs = Number.NEGATIVE_INFINITY;
  private givenUpToNs = Number.NEGATIVE_INFINITY;
  private firstNs: number | undefined;
  private stepsBack = 0;
  private isSorted = true;

  constructor(isTimed: boolean) {
    this.batch.isTimed = isTimed;
  }

  /** The number of a volume, by the name that the trace gives it. */
  volume(name: string): number {
    const known = this.volumes.get(name);
    if (known !== undefined) return known;
    if (this.volumes.size > VOLUME_MASK) throw new InputError(`the trace has more than ${VOLUME_MASK + 1} volumes.`);
    this.volumes.set(name, this.volumes.size);
    return this.batch.volumeNames.push(name) - 1;
  }

  add(timeNs: number, op: number, offset: number, size: number, volume: number, file = 0): void {
    if (size === 0) {
      this.skip();
      return;
    }
    if (size > MAX_REQUEST_BYTES) throw new InputError(`a size of ${size} is past the limit of 1 GiB. Check its unit.`);
    if (offset + size > 2 ** 53) throw new InputError('the offset is past the limit of 8 PiB. Check its unit.');
    if (!(Math.abs(timeNs) < MAX_SPAN_NS))
      throw new InputError('the trace spans more than 104 days. Check the unit of time.');
    if (timeNs >= this.latestNs) this.latestNs = timeNs;
    else this.stepBack(timeNs);
    this.batch.push(timeNs, op, offset, size, volume, file);
  }

  /** Counts a request that cannot be replayed. */
  skip(): void {
    this.batch.skipped++;
  }

  private stepBack(timeNs: number): void {
    if (timeNs < this.givenUpToNs) {
      throw new InputError(`time steps back past more than ${ORDER_WINDOW} requests. Sort the trace by time.`);
    }
    this.stepsBack++;
    this.isSorted = false;
  }

  /** Gives the requests whose place is settled, once there are enough of them; at the end, all that are left. */
  *settled(progress: number, isEnd = false): Generator<RequestBatch> {
    const { batch } = this;
    const held = batch.length;
    if (!isEnd && held < 1.5 * ORDER_WINDOW) return;
    if (!this.isSorted) batch.sortByTime();
    this.isSorted = true;
    const given = isEnd ? held : held - ORDER_WINDOW;
    this.firstNs ??= batch.timeNs[0];
    this.givenUpToNs = batch.timeNs[given - 1];
    if (this.firstNs !== 0) for (let row = 0; row < given; row++) batch.timeNs[row] -= this.firstNs;
    if (isEnd && this.stepsBack > 0)
      batch.warnings.push(`time stepped back at ${this.stepsBack} requests; they were put in order.`);
    batch.length = given;
    batch.progress = progress;
    yield batch;
    batch.clear();
    batch.keep(given, held);
  }
}
