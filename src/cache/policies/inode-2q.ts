import type { Access, PolicyContext, PolicyDefinition } from '../policy.js';
import { FileRanks } from '../structures/file-ranks.js';
import { NONE } from '../structures/lists.js';
import { CHIP_TWO_Q_OPTIONS, ChipTwoQ, type ChipTwoQOptions } from './chip-2q.js';

export type InodeTwoQOptions = ChipTwoQOptions & { files: number };

/** Yue, Zhu, Cai and Lin, "Energy Efficient Buffer Cache Replacement for Data Servers", 2011, algorithm 4. */
export class InodeTwoQ extends ChipTwoQ {
  /** `tables` has, for each queue, the table of the ranks on which files were last used. */
  constructor(
    context: PolicyContext,
    options: ChipTwoQOptions,
    private readonly tables: [a1in: FileRanks, am: FileRanks],
  ) {
    super(context, options);
  }

  protected override remember(rank: number, access: Access, queue: number): void {
    super.remember(rank, access, queue);
    this.tables[queue].set(access, rank);
  }

  protected override wantedRank(access: Access): number {
    const rank = this.tables[this.entering].get(access);
    return rank === NONE ? super.wantedRank(access) : rank;
  }
}

export const INODE_TWO_Q_OPTIONS = {
  ...CHIP_TWO_Q_OPTIONS,
  files: {
    default: 1024,
    min: 1,
    max: 2 ** 24,
    integer: true,
    description: 'how many of the latest files a table remembers',
  },
};

export const inodeTwoQ: PolicyDefinition<InodeTwoQOptions> = {
  name: 'inode-2q',
  description: "2Q that evicts from the rank of the file's previous access",
  options: INODE_TWO_Q_OPTIONS,
  needs: { memory: true },
  create(context, options) {
    const table = new FileRanks(options.files);
    return new InodeTwoQ(context, options, [table, table]);
  },
};
