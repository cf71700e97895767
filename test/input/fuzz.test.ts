import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { ChartError, run } from '../../src/index.js';
import { file, newFolder, ROOT, SIMPLE_DISK } from '../support/index.js';
import { damaged, FUZZING, resultOrLocated } from './damage.js';

const folder = newFolder();
const PLACE = /^\S*\.yaml(:\d+:\d+)?: /;
file('t.csv', 'time,op,offset,size\n0,R,0,9000\n30,W,0,512\n', folder);

const SCENARIO = `version: 1
x-disk: &disk {part: hitachi-dk23da, count: 2, timeouts: {standby: 10 s}}
workload:
  trace: t.csv
  speedup: 2
cache: {size: 16 KiB, blockSize: 4k, policy: {name: 2q, inShare: 0.5}, write: back}
memory:
  part: ddr2-533-fbdimm
  with: {voltage: 1.8 V}
storage:
  - *disk
  - {<<: *disk, name: other, stripe: 8 KiB}
thermal: {ambient: 85 C}
`;

function expectNoNaN(value, path = 'result') {
  if (typeof value === 'number') expect(value, path).not.toBeNaN();
  else if (typeof value === 'object')
    for (const [key, inner] of Object.entries(value ?? {})) expectNoNaN(inner, `${path}.${key}`);
}

const builtIn = (name) => readFileSync(join(ROOT, `machines/parts/${name}.yaml`));
const using = (section) => (part) =>
  file('s.yaml', `version: 1\nworkload: {trace: t.csv}\n${section}: {part: ${part}}`, folder);

it.each([
  ['scenario', SCENARIO, (path) => path],
  ['part with its own chart', stringify({ version: 1, ...SIMPLE_DISK }), using('storage')],
  ['disk', builtIn('ultrastar-36z15'), using('storage')],
  ['rank', builtIn('ddr4-2400'), using('memory')],
])(
  'gives a result or a located error for a damaged %s',
  (_, content, scenarioOf) => {
    const property = fc.asyncProperty(damaged(content), async (bytes) => {
      const attempt = () =>
        run(scenarioOf(file('fuzzed.yaml', bytes, folder))).catch((error) => {
          // A chart that is valid but faulty is the checker's to explain.
          if (!(error instanceof ChartError)) throw error;
        });
      expectNoNaN(await resultOrLocated(PLACE, attempt));
    });
    return fc.assert(property, FUZZING);
  },
  3000 * FUZZING.numRuns,
);
