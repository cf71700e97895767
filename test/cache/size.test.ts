import { expect, it } from 'vitest';
import { run } from '../../src/index.js';
import { simulate, trace } from '../support/index.js';

/** Two rounds over 100 blocks of 4 KiB, two blocks a request. */
const LOOP = Array.from({ length: 100 }, (_, second) => [second, 'R', 8192 * (second % 50), 8192]);

it.each([
  [{ size: '29%' }, { blocks: 29, footprintBlocks: 100, evictions: 200 - 29 }],
  [{ size: '99.9%' }, { blocks: 99, hits: 0 }],
  [{ size: '100%' }, { blocks: 100, hits: 100 }],
  [{ size: '0.1%' }, { blocks: 1 }],
  [
    { size: '50%', blockSize: '16 KiB' },
    { blocks: 12, footprintBlocks: 25 },
  ],
])('a cache of %o is a share of the footprint', async (cache, expected) => {
  const result = await simulate(LOOP, { cache });
  expect(result.cache).toMatchObject(expected);
  expect(result.scenario.cache.size).toBe(cache.size);
});

it('counts blocks that workloads share once, and what lies past the end of the run', async () => {
  const path = trace(LOOP);
  const workload = ['a', 'a', 'b'].map((dataset) => ({ trace: path, dataset }));
  const { cache } = await run({ version: 1, workload, cache: { size: '10%' }, run: { until: '1 s' } });
  expect(cache).toMatchObject({ blocks: 20, footprintBlocks: 200 });
});

it('counts the very blocks that seeded generators ask for in the run', async () => {
  const generator = { name: 'zipf', requests: 500, footprint: '8 MiB' };
  const sections = { workload: [{ generator }, { generator }], cache: { size: '100%' }, run: { seed: 5 } };
  const { cache } = await simulate(undefined, sections);
  expect(cache).toMatchObject({ misses: cache.footprintBlocks, evictions: 0 });
});

const tier = { storage: 'ssd', size: '10%' };
const storage = [
  { part: 'ultrastar-36z15', tier },
  { name: 'ssd', part: 'samsung-860-evo' },
];

it.each([
  [{ cache: { size: '0%' } }, /cache.size: .*above zero/],
  [{ cache: { size: '10%' }, workload: { trace: '-' } }, /in percent reads the trace twice/],
  [{ cache: { size: '10%' }, workload: undefined, run: { until: '1 s' } }, /cache.size: .*with a workload/],
  [{ cache: { size: '10%', policy: 'lur' }, workload: { trace: '-' } }, /no policy "lur"/],
  [{ storage }, /tier.size: only the cache/],
])('refuses %j', (sections, message) => expect(simulate(LOOP, sections)).rejects.toThrow(message));
