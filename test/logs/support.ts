import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../src/index.js';
import { newFolder, part, SIMPLE_DISK, trace } from '../support/index.js';

/** The simple disk, with 1 MB reads at 0 s and 100 s. */
export const twoReads = (figures = SIMPLE_DISK, sections = {}) => ({
  version: 1,
  workload: {
    trace: trace([
      [0, 'R', 0, 1e6],
      [100, 'R', 0, 1e6],
    ]),
  },
  storage: [{ name: 'disk', part: part(figures) }],
  ...sections,
});

/** Its stays: a read takes 15 ms, the timeout 10 s, spin-down 2 s and spin-up 6 s. */
export const STAYS = [
  [0, 'idle'],
  [0, 'active'],
  [0.015, 'idle'],
  [10.015, 'spinningDown'],
  [12.015, 'standby'],
  [100, 'spinningUp'],
  [106, 'idle'],
  [106, 'active'],
  [106.015, 'idle'],
  [106.015, ''],
];

export const csvOf = (stays) =>
  `time,device,state\n${stays.map(([time, state]) => `${time},disk0,${state}\n`).join('')}`;

/** Runs a scenario with a log of this ending. */
export async function logged(scenario, ending, log = {}, options = {}) {
  const path = join(newFolder(), `log.${ending}`);
  const result = await run(scenario, { ...options, log: { file: path, ...log } });
  return { result, path, text: readFileSync(path, 'utf8') };
}
