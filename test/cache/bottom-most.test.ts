import { expect, it } from 'vitest';
import { bottomMost } from '../../src/cache/policies/bottom-most.js';
import { lru } from '../../src/cache/policies/lru.js';
import { run } from '../../src/index.js';
import { itWithShared, shared } from '../support/index.js';

/** The example of the authors' slides: three ranks of three, oldest first A to J, and four misses. */
function victimsOf(definition) {
  const blocks = [...'ADEBGHCIJ'];
  const policy = definition.create(
    { capacity: 9, ranks: 3, rankOf: (frame) => Math.floor(frame / 3) },
    { searchWindow: 5, thresholdWindow: 5 },
  );
  for (const block of 'ABCDEGHIJ') policy.insert(blocks.indexOf(block));
  return [...'WXYZ'].map((block) => {
    const frame = policy.evict();
    policy.insert(frame);
    return blocks.splice(frame, 1, block)[0];
  });
}

it("evicts as in the authors' slides", () => {
  expect(victimsOf(bottomMost)).toEqual([...'ADEB']);
  expect(victimsOf(lru)).toEqual([...'ABCD']);
});

itWithShared.each([
  [1000, 94823],
  [20000, 72053],
])("has libCacheSim's LRU misses on CloudPhysics with %i blocks", async (blocks, misses) => {
  const workload = { trace: shared('traces/cloudphysics/cloudPhysicsIO.txt') };
  expect((await run({ version: 1, workload, cache: { size: `${blocks} blocks` } })).cache).toMatchObject({
    accesses: 113872,
    misses,
  });
});
