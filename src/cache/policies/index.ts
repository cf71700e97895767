import type { PolicyDefinition } from '../policy.js';
import { belady } from './belady.js';
import { bottomMost } from './bottom-most.js';
import { chipTwoQ } from './chip-2q.js';
import { CLASSIC_ONLINE_POLICIES } from './classic.js';
import { greedyDual } from './greedy-dual.js';
import { hotColdTwoQ } from './hot-cold-2q.js';
import { inodeTwoQ } from './inode-2q.js';
import { psBc } from './ps-bc/index.js';
import { subOpt } from './sub-opt.js';

/** These price a block by the energy of fetching it. */
export const STORAGE_AWARE_POLICIES: PolicyDefinition[] = [greedyDual, psBc];

export const POLICIES: PolicyDefinition[] = [
  ...CLASSIC_ONLINE_POLICIES,
  belady,
  bottomMost,
  chipTwoQ,
  inodeTwoQ,
  hotColdTwoQ,
  subOpt,
  ...STORAGE_AWARE_POLICIES,
];
