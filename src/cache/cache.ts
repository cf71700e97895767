import { type RequestBatch, WRITE_OP } from '../workload/batch.js';
import { firstBlockOf, lastBlockOf } from './blocks.js';
import { type CacheSurroundings, contextOf } from './context.js';
import { fillOrder } from './frames.js';
import { COMPULSORY, EVICTED, MISSED, Outcomes } from './outcomes.js';
import type { Access, Policy } from './policy.js';
import type { CacheSetup } from './setup.js';
import { BlockIndex } from './structures/block-index.js';
import { BlockSet } from './structures/block-set.js';
import { NONE } from './structures/lists.js';

/** The one loop that finds, evicts and inserts, around whichever policy. */
export class Cache {
  readonly outcomes = new Outcomes();
  private readonly index: BlockIndex;
  private readonly seen = new BlockSet();
  private readonly policy: Policy;
  private readonly freeFrame: (nth: number) => number;
  private readonly access: Access = { position: 0, volume: 0, block: 0, isWrite: false, file: 0 };
  private filled = 0;

  constructor(
    private readonly setup: CacheSetup,
    surroundings: CacheSurroundings,
  ) {
    this.index = new BlockIndex(setup.frames);
    this.freeFrame = fillOrder(setup, surroundings.ranks, surroundings.seed);
    this.policy = setup.policy.create(contextOf(setup, surroundings, this.index), setup.options);
  }

  /** Decides the rows from `from` on, in order: at least one, and up to `to` or until `outcomes` is full. */
  decide(batch: RequestBatch, from: number, to: number): void {
    const { outcomes, access, index, policy } = this;
    const { blockBytes } = this.setup;
    const { op, volume, file } = batch;
    outcomes.from = from;
    outcomes.length = 0;
    // Nothing follows this loop: V8 compiles it in mid-run, and would bail out at code that it has not yet seen run.
    for (let row = from; row < to && !outcomes.isFull; outcomes.to = ++row) {
      const last = lastBlockOf(batch, row, blockBytes);
      access.volume = volume[row];
      access.file = file[row];
      access.isWrite = (op[row] & WRITE_OP) !== 0;
      for (let block = firstBlockOf(batch, row, blockBytes); block <= last; block++, access.position++) {
        access.block = block;
        const frame = index.find(access.volume, block);
        if (frame === NONE) this.admit(access);
        else {
          policy.hit(frame, access);
          outcomes.push(frame, block, 0);
        }
      }
      outcomes.starts[row - from + 1] = outcomes.length;
    }
  }

  /** Admits those of the blocks `from` up to `to` that are not cached, from the file of the last access. */
  prefetch(from: number, to: number): void {
    const { access } = this;
    this.outcomes.length = 0;
    for (access.block = from; access.block < to; access.block++) {
      if (this.index.find(access.volume, access.block) === NONE) this.admit(access);
    }
  }

  private admit(access: Access): void {
    const { index, policy } = this;
    const { volume, block } = access;
    const isFull = this.filled === this.setup.frames;
    policy.miss?.(access);
    const frame = isFull ? policy.evict(access) : this.freeFrame(this.filled++);
    if (isFull) index.remove(frame);
    index.add(frame, volume, block);
    policy.insert(frame, access);
    this.outcomes.push(frame, block, MISSED | (isFull ? EVICTED : 0) | (this.seen.add(volume, block) ? COMPULSORY : 0));
  }
}
