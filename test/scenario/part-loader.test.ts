import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import { fromData } from '../../src/input/document.js';
import { NODE } from '../../src/node/host.js';
import { partLoader } from '../../src/parts/loader.js';
import { part, SIMPLE_DISK } from '../support/index.js';

const from = (directory) => ({ where: 'here', directory });
const partOf = partLoader(NODE);
const disk = part(SIMPLE_DISK);
const diskWith = (figures) => partOf(disk, from('.'), [fromData(figures, from('.'))]);

it('loads a part once for each set of overrides', () => {
  const [first, other, again] = ['1 ms', '2 ms', '1 ms'].map((latency) => diskWith({ latency }));
  expect(again).toBe(first);
  expect([first, other].map(({ figures }) => figures.latency.ns)).toEqual([1e6, 2e6]);
});

it('does not take a number that JSON cannot hold for null', () => {
  expect(diskWith({ capacity: null }).figures.capacity).toBeUndefined();
  for (const capacity of [Number.POSITIVE_INFINITY, Number.NaN])
    expect(() => diskWith({ capacity })).toThrow('capacity');
});

it('tells apart files of one name in two folders', () => {
  const folders = ['3 ms', '4 ms'].map((latency) => dirname(part({ ...SIMPLE_DISK, latency })));
  expect(folders.map((folder) => partOf('./part.yaml', from(folder), []).figures.latency.ns)).toEqual([3e6, 4e6]);
});
