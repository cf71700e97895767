import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../src/kernel/random.js';
import { file, newFolder, SIMPLE_DISK } from '../support/index.js';

export const scenarioFile = (sections, folder?) =>
  file('scenario.yaml', JSON.stringify({ version: 1, ...sections }, null, 1), folder);

/** The text of the result files. */
export const resultsIn = (out) =>
  ['results.json', 'results.csv', 'report.html'].map((name) => readFileSync(join(out, name), 'utf8'));

export const savedPoints = (out) =>
  readdirSync(join(out, 'points')).flatMap((name) => (name.endsWith('.json') ? [join(out, 'points', name)] : []));

/** 1 MB reads at 0 s and 100 s on the disk with round figures, in a folder of their own. */
export function twoReads(sweep, sections = {}) {
  const folder = newFolder();
  file('trace.csv', 'time,op,offset,size\n0,R,0,1000000\n100,R,0,1000000\n', folder);
  file('disk.yaml', JSON.stringify({ version: 1, ...SIMPLE_DISK }), folder);
  const all = { workload: { trace: 'trace.csv' }, storage: { name: 'disk', part: './disk.yaml' }, sweep, ...sections };
  return { folder, scenario: scenarioFile(all, folder), out: join(folder, 'out') };
}

/** Twelve points of a small server on a trace file. */
export function smallServer(requests = 4000) {
  const [folder, random] = [newFolder(), new Random(7)];
  const rows = Array.from(
    { length: requests },
    (_, i) => `${i / 100},${i % 5 ? 'R' : 'W'},${random.below(2000) * 4096},4096`,
  );
  file('trace.csv', ['time,op,offset,size', ...rows].join('\n'), folder);
  return scenarioFile(
    {
      workload: { trace: 'trace.csv' },
      cache: { size: '1 MiB', fill: 'random' },
      memory: { part: 'ddr2-533-fbdimm', ranks: 2 },
      storage: { part: 'ultrastar-36z15', count: 2 },
      sweep: {
        'cache.size': { from: '1 MiB', to: '3 MiB', step: '1024 KiB' },
        'cache.policy': ['lru', 'bottom-most'],
        'run.seed': [1, 2],
      },
    },
    folder,
  );
}

/** A policy that always evicts frame 0, after running `onCreate`. */
export const pluginSource = (name, onCreate = '') => `export default {
  name: '${name}',
  description: 'evicts frame 0',
  create(context) {
    ${onCreate};
    return { hit() {}, insert() {}, evict: () => 0 };
  },
};`;
