import { expect, it } from 'vitest';
import { simulate } from '../support/index.js';

/** Two rounds over blocks that are 32 apart, so that each has a run of its own and LRU never hits. */
function twoRoundsOver(blocks) {
  const rows = Array.from({ length: 2 * blocks }, (_, i) => [0, 'R', (i % blocks) * 32 * 4096, 1]);
  return simulate(rows, { cache: { size: '1 MiB' } });
}

it('counts compulsory misses exactly up to 1.5 million runs of blocks', async () => {
  const { cache, warnings } = await twoRoundsOver(1_500_000);
  expect([cache.compulsoryMisses, cache.isCompulsoryEstimate, warnings]).toEqual([1_500_000, undefined, []]);
});

it('marks them as an estimate past that, and warns', async () => {
  const { cache, warnings } = await twoRoundsOver(1_590_000);
  expect(cache).toMatchObject({ misses: 3_180_000, isCompulsoryEstimate: true });
  // The last 90,000 each count 0 or 2, so the standard deviation is √90,000 = 300.
  expect(Math.abs(cache.compulsoryMisses - 1_590_000)).toBeLessThan(5 * 300);
  expect(warnings).toEqual([expect.stringMatching(/estimates from a sample/)]);
});
