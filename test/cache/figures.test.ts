import { describe, expect, it } from 'vitest';
import { simulate } from '../support/index.js';
import { letters, replay } from './replay.js';

const reads = (blocks) => blocks.map((block, second) => [second, 'R', 4096 * block, 4096]);
const memory = { part: 'ddr2-533-fbdimm', ranks: 2 };

describe.each([{}, { memory }])('compulsory misses, with %o', (hardware) => {
  const figures = async (run) =>
    (await simulate(reads([0, 1, 2, 0, 3, 3, 1, 4]), { cache: { size: '2 blocks' }, run, ...hardware })).cache;

  it('are the distinct blocks', async () => {
    expect(await figures({})).toMatchObject({ misses: 7, evictions: 5, compulsoryMisses: 5, endlessHitRate: 3 / 8 });
  });

  it('leave out blocks that the warm-up saw', async () => {
    expect(await figures({ warmup: '3 requests' })).toMatchObject({ compulsoryMisses: 2, endlessHitRate: 3 / 5 });
  });

  it('leave out requests after the end', async () => {
    expect(await figures({ until: '3.5 s' })).toMatchObject({ accesses: 4, compulsoryMisses: 3 });
  });
});

it('an endless cache has the hit rate of one that holds everything', async () => {
  const workload = { generator: { name: 'zipf', requests: 20000, footprint: '64 TiB', size: '20 kB', alpha: 1.1 } };
  const small = await simulate(undefined, { workload, cache: { size: '10 blocks' } });
  const large = await simulate(undefined, { workload, cache: { size: '200000 blocks' } });
  expect(large.cache.evictions).toBe(0);
  expect(small.cache).toMatchObject({ compulsoryMisses: large.cache.misses, endlessHitRate: large.cache.hitRate });
});

describe('prediction accuracy', () => {
  // FIFO puts blocks 0 and 1 on rank 0, and 2 and 3 on rank 1. The hit on 0 comes before any victim.
  // 4 evicts on rank 0, and of the hits on 1, 2 and 4 two land there. 5 evicts there too, and the hit on 3 does not.
  // 6 evicts on rank 1, but no miss follows the hit on 6.
  const rows = reads([0, 1, 2, 3, 0, 4, 1, 2, 4, 5, 3, 6, 6]);
  const accuracy = async (sections) =>
    (await simulate(rows, { cache: { size: '4 blocks', policy: 'fifo' }, ...sections })).cache.predictionAccuracy;

  it("is the share of hits between misses on the victim's rank", async () => {
    expect(await accuracy({ memory })).toBe(2 / 4);
  });

  it('counts from the end of the warm-up', async () => {
    expect(await accuracy({ memory, run: { warmup: '7 requests' } })).toBe(1 / 3);
  });

  it('is absent with no ranks, or no hit to judge by', async () => {
    expect(await accuracy({})).toBeUndefined();
    expect(await accuracy({ memory, run: { until: '5.5 s' } })).toBeUndefined();
  });
});

describe('fill', () => {
  const framesOf = async (fill, frames, seed = 1) =>
    (await replay({ name: 'lru' }, { accesses: letters('ABCDEFGHI'.slice(0, frames)), frames, ranks: 3, fill, seed }))
      .frames;

  it('sequential fills one rank after the other', async () => {
    expect(await framesOf('sequential', 9)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
  });

  it('interleave lets the ranks take turns, also if the last is short', async () => {
    expect(await framesOf('interleave', 9)).toEqual([0, 3, 6, 1, 4, 7, 2, 5, 8]);
    expect(await framesOf('interleave', 7)).toEqual([0, 3, 6, 1, 4, 2, 5]);
  });

  it('random uses each frame once, follows the seed, and favours no rank', async () => {
    expect((await framesOf('random', 9)).toSorted()).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
    expect(await framesOf('random', 9, 7)).toEqual(await framesOf('random', 9, 7));
    const firsts = [0, 0, 0];
    for (let seed = 0; seed < 450; seed++) firsts[Math.floor((await framesOf('random', 9, seed))[0] / 3)]++;
    // Binomial: a mean of 150 and a deviation of 10.
    for (const count of firsts) expect(Math.abs(count - 150)).toBeLessThan(40);
  });

  it.each([
    ['sequential', [true, false]],
    ['interleave', [true, true]],
  ])('%s decides which ranks work while the cache is half full', async (fill, isUsed) => {
    const { devices } = await simulate(reads([0, 1]), { cache: { size: '4 blocks', fill }, memory });
    expect(devices.filter(({ kind }) => kind === 'rank').map(({ workJ }) => workJ > 0)).toEqual(isUsed);
  });
});
