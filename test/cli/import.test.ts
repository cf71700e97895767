import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { DRIVE, RANK } from '../import/datasheets.js';
import { file, newFolder, wattstate } from '../support/index.js';

it('makes a part from standard input that passes the check', () => {
  const cwd = newFolder();
  const { status, stdout, stderr } = wattstate(['import', '-', '-o', 'ssd.yaml'], { cwd, input: DRIVE.json });
  expect([status, stdout]).toEqual([0, '']);
  expect(stderr).toMatch(/^assumed: bandwidth = 2 GB\/s.*keys not used: sn, read_tput\.\n$/s);
  expect(wattstate(['check', 'ssd.yaml'], { cwd }).status).toBe(0);
});

it('prints the part alone on standard output', () => {
  expect(parse(wattstate(['import', file('rank.ini', RANK)]).stdout)).toMatchObject({ kind: 'rank', chips: 4 });
});

it('writes nothing for a bad datasheet, and never over the datasheet', () => {
  const cwd = newFolder();
  expect(wattstate(['import', '-', '-o', 'p.yaml'], { cwd, input: 'Dear reader' }).status).toBe(2);
  expect(existsSync(join(cwd, 'p.yaml'))).toBe(false);
  const path = file('rank.ini', RANK, cwd);
  expect(wattstate(['import', path, '-o', './rank.ini'], { cwd }).status).toBe(2);
  expect(readFileSync(path, 'utf8')).toBe(RANK);
});
