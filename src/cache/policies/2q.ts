import type { Access, Policy, PolicyContext, PolicyDefinition } from '../policy.js';
import { Ghosts } from '../structures/ghosts.js';
import { Queues } from '../structures/queues.js';
import { shareOf } from './share.js';

export const [A1IN, AM] = [0, 1];

export type TwoQOptions = { inShare: number; outShare: number };

/**
 * Johnson and Shasha, "2Q: A Low Overhead High Performance Buffer Management Replacement Algorithm", VLDB 1994: the
 * full version. The protected methods are for the variants that choose by rank.
 */
export class TwoQ implements Policy {
  protected readonly queues: Queues;
  /** The queue that the missed block goes into. */
  protected entering = A1IN;
  private readonly a1out: Ghosts;
  private readonly kIn: number;

  constructor(
    protected readonly context: PolicyContext,
    { inShare, outShare }: TwoQOptions,
  ) {
    this.queues = new Queues(context.capacity, 2);
    this.a1out = new Ghosts(shareOf(context.capacity, outShare));
    this.kIn = shareOf(context.capacity, inShare);
  }

  hit(frame: number, _access: Access): void {
    if (this.queues.queueOf(frame) !== AM) return;
    this.remove(frame, AM);
    this.append(frame, AM);
  }

  miss({ volume, block }: Access): void {
    this.entering = this.a1out.take(volume, block) ? AM : A1IN;
  }

  evict(access: Access): number {
    const { queues, context } = this;
    const queue = queues.sizeOf(A1IN) > this.kIn || queues.sizeOf(AM) === 0 ? A1IN : AM;
    const victim = this.victimIn(queue, access);
    this.remove(victim, queue);
    if (queue === A1IN) this.a1out.add(context.volumeOf(victim), context.blockOf(victim));
    return victim;
  }

  insert(frame: number, _access: Access): void {
    this.append(frame, this.entering);
  }

  protected victimIn(queue: number, _access: Access): number {
    return this.queues.oldest(queue);
  }

  protected append(frame: number, queue: number): void {
    this.queues.append(frame, queue);
  }

  protected remove(frame: number, _queue: number): void {
    this.queues.remove(frame);
  }
}

export const TWO_Q_OPTIONS = {
  inShare: { default: 0.3, min: 0, max: 1, description: 'the share of the cache that A1in may keep' },
  outShare: { default: 0.5, min: 0, description: 'how many ghosts A1out holds, as a share of the cache' },
};

export const twoQ: PolicyDefinition<TwoQOptions> = {
  name: '2q',
  description: 'a FIFO for new blocks, and an LRU list for those that come back',
  options: TWO_Q_OPTIONS,
  create: (context, options) => new TwoQ(context, options),
};
