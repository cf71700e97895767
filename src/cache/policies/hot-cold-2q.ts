import type { PolicyDefinition } from '../policy.js';
import { FileRanks } from '../structures/file-ranks.js';
import { INODE_TWO_Q_OPTIONS, InodeTwoQ, type InodeTwoQOptions } from './inode-2q.js';

/**
 * Yue, Zhu, Cai and Lin, "Energy Efficient Buffer Cache Replacement for Data Servers", 2011, algorithm 5. The
 * listing looks up the victim's queue; the abstract and the conclusion look up the missed block's, and so does this.
 */
export const hotColdTwoQ: PolicyDefinition<InodeTwoQOptions> = {
  name: 'hot-cold-2q',
  description: "inode-2q that keeps a file's hot and cold blocks on different ranks",
  options: INODE_TWO_Q_OPTIONS,
  needs: { memory: true },
  create: (context, options) =>
    new InodeTwoQ(context, options, [new FileRanks(options.files), new FileRanks(options.files)]),
};
