import { KEYED, type RequestBatch, WRITE_OP } from '../workload/batch.js';
import { fillOrder, framesPerRank } from './frames.js';
import type { HardwareView } from './hardware-view.js';
import { EVICTED, MISSED, Outcomes } from './outcomes.js';
import type { Access, Policy } from './policy.js';
import type { CacheSetup } from './setup.js';
import { BlockIndex } from './structures/block-index.js';
import { NONE } from './structures/lists.js';

export interface CacheSurroundings {
  ranks: number;
  seed: number;
  hardware: HardwareView;
}

/** The one loop that finds, evicts and inserts, around whichever policy. */
export class Cache {
  readonly outcomes = new Outcomes();
  private readonly index: BlockIndex;
  private readonly policy: Policy;
  private readonly freeFrame: (nth: number) => number;
  private readonly access: Access = { volume: 0, block: 0, isWrite: false, file: 0 };
  private filled = 0;

  constructor(
    private readonly setup: CacheSetup,
    { ranks, seed, hardware }: CacheSurroundings,
  ) {
    const index = new BlockIndex(setup.frames);
    const perRank = framesPerRank(setup.frames, ranks);
    const context = {
      capacity: setup.frames,
      ranks,
      hardware,
      rankOf: (frame: number) => (frame / perRank) | 0,
      volumeOf: (frame: number) => index.volumeOf(frame),
      blockOf: (frame: number) => index.blockOf(frame),
    };
    this.index = index;
    this.freeFrame = fillOrder(setup, ranks, seed);
    this.policy = setup.policy.create(context, setup.options);
  }

  /** Decides the rows from `from` on, in order: at least one, and up to `to` or until `outcomes` is full. */
  decide(batch: RequestBatch, from: number, to: number): void {
    const { outcomes, access } = this;
    const { op, offset, size, volume, file } = batch;
    outcomes.from = from;
    outcomes.length = 0;
    let row = from;
    for (; row < to && !outcomes.isFull; row++) {
      const unit = op[row] & KEYED ? 1 : this.setup.blockBytes;
      const last = Math.floor((offset[row] + (size[row] - 1)) / unit);
      access.volume = volume[row];
      access.file = file[row];
      access.isWrite = (op[row] & WRITE_OP) !== 0;
      for (let block = Math.floor(offset[row] / unit); block <= last; block++) {
        access.block = block;
        this.touch(access);
      }
      outcomes.starts[row - from + 1] = outcomes.length;
    }
    outcomes.to = row;
  }

  private touch(access: Access): void {
    const { index, policy } = this;
    let frame = index.find(access.volume, access.block);
    let flags = 0;
    if (frame !== NONE) policy.hit(frame, access);
    else {
      if (this.filled < this.setup.frames) {
        frame = this.freeFrame(this.filled++);
        flags = MISSED;
      } else {
        frame = policy.evict(access);
        index.remove(frame);
        flags = MISSED | EVICTED;
      }
      index.add(frame, access.volume, access.block);
      policy.insert(frame, access);
    }
    this.outcomes.push(frame, access.block, flags);
  }
}
