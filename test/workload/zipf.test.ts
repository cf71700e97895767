import { expect, it } from 'vitest';
import { Random } from '../../src/kernel/random.js';
import { scatter, zipfRanks } from '../../src/workload/generators/popularity.js';
import { zipf } from '../../src/workload/generators/zipf.js';
import { expectNear, sum } from '../support/index.js';

async function generate(options, seed = 1) {
  const rows = [];
  for await (const { length, timeNs, offset, op } of zipf.generate(
    zipf.options.parse({ name: 'zipf', ...options }),
    seed,
  )) {
    for (let row = 0; row < length; row++) rows.push({ timeNs: timeNs[row], offset: offset[row], op: op[row] });
  }
  return rows;
}

it.each([0, 0.8, 1, 2])('draws ranks by their Zipf weight at alpha %f', (alpha) => {
  const [draws, counts] = [200_000, new Array(10).fill(0)];
  const next = zipfRanks(10, alpha, new Random(7));
  for (let draw = 0; draw < draws; draw++) counts[next()]++;
  const weights = counts.map((_, rank) => (rank + 1) ** -alpha);
  for (const [rank, count] of counts.entries()) {
    const expected = (draws * weights[rank]) / sum(weights);
    expect(Math.abs(count - expected)).toBeLessThan(4 * Math.sqrt(expected));
  }
});

it.each([1, 2, 1000, 70_000])('scatters %i ranks one to one', (count) => {
  expect(new Set(Array.from({ length: count }, (_, rank) => rank).map(scatter(count))).size).toBe(count);
});

it('keeps its rate, read share and run length, in bursts', async () => {
  const rows = await generate({ requests: 200_000, rate: '500/s', readShare: 0.7, run: 4, burst: 10 });
  const share = (test) => rows.slice(1).filter((row, index) => test(row, rows[index])).length / rows.length;
  expectNear(rows.at(-1).timeNs / 1e9, 400, 0.04);
  expectNear(
    share(({ op }) => op === 0),
    0.7,
    0.02,
  );
  expectNear(
    share((row, before) => row.offset === before.offset + 4096),
    3 / 4,
    0.01,
  );
  // Poisson arrivals would have 1 − 1/e = 63% of their gaps under the mean.
  expect(share((row, before) => row.timeNs - before.timeNs < 2e6)).toBeGreaterThan(0.89);
});

it('repeats for one seed and differs for another', async () => {
  expect(await generate({ requests: 50 })).toEqual(await generate({ requests: 50 }));
  expect(await generate({ requests: 50 }, 2)).not.toEqual(await generate({ requests: 50 }));
});
