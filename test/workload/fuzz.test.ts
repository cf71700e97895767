import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged, FUZZING, resultOrLocated } from '../input/damage.js';
import { file, itIf, newFolder } from '../support/index.js';
import { FIXTURES } from './fixtures.js';
import { read } from './rows.js';

const folder = newFolder();
const TIMEOUT_MS = 3000 * FUZZING.numRuns;

function fuzz(contents, choices) {
  const property = fc.asyncProperty(contents, fc.constantFrom(...choices), async (content, options) => {
    const trace = file('fuzzed', content, folder);
    const found = await resultOrLocated(/^\S*fuzzed(:\d+|: record \d+)?: /, () => read({ trace, ...options }));
    let beforeNs = 0;
    for (const [timeNs, , offset, size, volume] of found?.rows ?? []) {
      expect(Number.isInteger(timeNs) && timeNs >= beforeNs).toBe(true);
      expect(`${offset} ${size}`).toMatch(/^\d+ [1-9]\d*$/);
      expect(volume).toBeTypeOf('string');
      beforeNs = timeNs;
    }
  });
  return fc.assert(property, FUZZING);
}

it.each(Object.keys(FIXTURES))(
  'gives sound requests or a located error for a damaged %s trace',
  (format) => fuzz(damaged(FIXTURES[format].content), [{}, { format }, { format, badLines: 'skip' }]),
  TIMEOUT_MS,
);

it(
  'does so for a mapped table',
  () => {
    const units = { timeUnit: 'us', offsetUnit: 'sectors', sizeUnit: 'B' };
    return fuzz(damaged(FIXTURES.systor.content), [
      { ...units, columns: { time: 'Timestamp', offset: 'Offset', size: 'Size', volume: 'LUN' } },
      { ...units, columns: { time: 1, offset: 5, size: 6, file: 4 }, decimalMark: 'comma', badLines: 'skip' },
      { columns: { block: 5 } },
    ]);
  },
  TIMEOUT_MS,
);

it(
  'does so for any bytes, read as any format',
  () => fuzz(fc.uint8Array({ maxLength: 200 }), [{}, ...Object.keys(FIXTURES).map((format) => ({ format }))]),
  TIMEOUT_MS,
);

it('reads whole numbers of every length exactly, wherever they stand', () => {
  const number = fc.tuple(fc.integer({ min: 1, max: 64 }), fc.noBias(fc.bigInt(0n, 2n ** 64n - 1n)), fc.nat(4));
  const property = fc.asyncProperty(fc.array(number, { minLength: 1 }), async (numbers) => {
    const ids = numbers.map(([bits, value]) => String(BigInt.asUintN(bits, value)));
    const content = ids.map((id, n) => '0'.repeat(numbers[n][2]) + id).join('\n');
    const { rows } = await read({ trace: file('ids', content, folder), format: 'keys' });
    expect(rows.map((row) => row[2])).toEqual(ids);
  });
  return fc.assert(property, FUZZING);
});

it('keeps the difference of two stamps of any size exactly', () => {
  const stamp = fc.noBias(fc.bigInt(0n, 2n ** 63n));
  const property = fc.asyncProperty(stamp, fc.nat(63), fc.nat(), async (large, shift, ticks) => {
    const first = large >> BigInt(shift);
    const content = [first, first + BigInt(ticks)].map((time) => `${time},h,0,Read,0,1,1\n`).join('');
    expect((await read({ trace: file('stamps', content, folder) })).rows[1][0]).toBe(100 * ticks);
  });
  return fc.assert(property, FUZZING);
});

const long = FIXTURES.blkparse.content.repeat(9);
it('does so for gzip', () => fuzz(damaged(gzipSync(long)), [{}]), TIMEOUT_MS);
itIf(spawnSync('zstd', ['--version']).status === 0)(
  'does so for zstd',
  () => fuzz(damaged(spawnSync('zstd', ['-c', '--no-check'], { input: long }).stdout), [{}]),
  TIMEOUT_MS,
);
