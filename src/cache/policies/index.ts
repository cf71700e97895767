import type { PolicyDefinition } from '../policy.js';
import { bottomMost } from './bottom-most.js';
import { lru } from './lru.js';

export const POLICIES: PolicyDefinition[] = [lru, bottomMost];
