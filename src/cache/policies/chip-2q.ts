import type { Access, PolicyContext, PolicyDefinition } from '../policy.js';
import { NONE } from '../structures/lists.js';
import { RankWindow } from '../structures/rank-window.js';
import { A1IN, AM, TWO_Q_OPTIONS, TwoQ, type TwoQOptions } from './2q.js';

export type ChipTwoQOptions = TwoQOptions & { window: number };

/** Yue, Zhu, Cai and Lin, "Energy Efficient Buffer Cache Replacement for Data Servers", 2011, algorithm 3. */
export class ChipTwoQ extends TwoQ {
  private readonly windows: RankWindow[];
  private lastRank = 0;

  constructor(context: PolicyContext, options: ChipTwoQOptions) {
    super(context, options);
    this.windows = [A1IN, AM].map(() => new RankWindow(this.queues.lists, options.window, context));
  }

  override hit(frame: number, access: Access): void {
    super.hit(frame, access);
    this.remember(this.context.rankOf(frame), access, this.queues.queueOf(frame));
  }

  override insert(frame: number, access: Access): void {
    super.insert(frame, access);
    this.remember(this.context.rankOf(frame), access, this.entering);
  }

  /** `queue` holds the block that was used. */
  protected remember(rank: number, _access: Access, _queue: number): void {
    this.lastRank = rank;
  }

  protected wantedRank(_access: Access): number {
    return this.lastRank;
  }

  protected override victimIn(queue: number, access: Access): number {
    const onRank = this.windows[queue].oldestOn(this.wantedRank(access));
    return onRank === NONE ? super.victimIn(queue, access) : onRank;
  }

  protected override append(frame: number, queue: number): void {
    super.append(frame, queue);
    this.windows[queue].afterAppend(frame);
  }

  protected override remove(frame: number, queue: number): void {
    this.windows[queue].beforeRemove(frame);
    super.remove(frame, queue);
  }
}

export const CHIP_TWO_Q_OPTIONS = {
  ...TWO_Q_OPTIONS,
  window: { default: 1024, min: 1, integer: true, description: "how many of a queue's oldest blocks may be evicted" },
};

export const chipTwoQ: PolicyDefinition<ChipTwoQOptions> = {
  name: 'chip-2q',
  description: '2Q that evicts from the rank of the previous access',
  options: CHIP_TWO_Q_OPTIONS,
  needs: { memory: true },
  create: (context, options) => new ChipTwoQ(context, options),
};
