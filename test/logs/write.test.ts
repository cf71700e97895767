import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.js';
import { SecondsReader, secondsText } from '../../src/logs/time.js';
import { diskWith } from '../check/support.js';
import { file, itIf, newFolder, SIMPLE_DISK, wattstate } from '../support/index.js';
import { csvOf, logged, STAYS, twoReads } from './support.js';

const POWER_W = { idle: 5, active: 8, spinningDown: 10 / 2, standby: 1, spinningUp: 60 / 6 };

describe('a CSV log', () => {
  it.each(['compiled', 'xstate'])('has a row for each state entered on the %s engine', async (engine) => {
    expect((await logged(twoReads(), 'csv', {}, { engine })).text).toBe(csvOf(STAYS));
  });

  it('opens a range with the state that the device is in', async () => {
    const { text } = await logged(twoReads(), 'csv', { from: '11 s', to: '103 s' });
    expect(text).toBe(csvOf([[11, 'spinningDown'], ...STAYS.slice(4, 6), [103, '']]));
  });

  it.each([
    ['50 s', 50],
    ['1 requests', 100],
    ['50%', 100],
  ])('starts where a warm-up of %s ends, unless a range is given', async (warmup, startS) => {
    const scenario = twoReads(SIMPLE_DISK, { run: { warmup } });
    const { text, path } = await logged(scenario, 'csv');
    expect(text).toBe(csvOf([[startS, 'standby'], ...STAYS.slice(5)]));
    expect(readdirSync(dirname(path))).toEqual(['log.csv']);
    expect((await logged(scenario, 'csv', { from: '0 s' })).text).toBe(csvOf(STAYS));
  });

  it('has only the devices and groups that are asked for', async () => {
    const set = { 'workload.generator.requests': 20 };
    const { text } = await logged('storage-server', 'csv', { devices: ['disk1', 'amb'] }, { set });
    const ids = text
      .trim()
      .split('\n')
      .map((row) => row.split(',')[1]);
    expect([...new Set(ids)]).toEqual(['device', 'amb0', 'amb1', 'disk1']);
  });

  it('keeps every bit of a time', () => {
    const anyTime = fc.double({ min: 1e-3, max: 2 ** 52, noNaN: true });
    const readsBack = (timeNs) => new SecondsReader().nanoseconds(secondsText(timeNs)) === timeNs;
    fc.assert(fc.property(anyTime, readsBack), { seed: 1, numRuns: 2000 });
  });
});

describe('other formats', () => {
  itIf(!spawnSync('vcd2fst', ['-h']).error)("give a waveform that GTKWave's tools read", async () => {
    const { path } = await logged(twoReads(), 'vcd');
    execFileSync('vcd2fst', [path, `${path}.fst`]);
    const [head, body] = execFileSync('fst2vcd', [`${path}.fst`], { encoding: 'utf8' }).split('$enddefinitions');
    expect(head).toMatch(/1ps.*module disk0.*\$var string \d+ \S+ state.*\$var real 64 \S+ powerW/s);
    const lastAt = body
      .split('\n#')
      .slice(1)
      .map((block) => {
        const last = (letter) =>
          block
            .split('\n')
            .findLast((line) => line.startsWith(letter))
            .slice(1)
            .split(' ')[0];
        return [Number.parseInt(block, 10) / 1e12, last('s'), Number(last('r'))];
      });
    const expected = [...new Map(STAYS.slice(0, -1))].map(([timeS, state]) => [timeS, state, POWER_W[state]]);
    expect(lastAt).toEqual(expected);
  });

  it('give Perfetto a named track, and a slice for each stay', async () => {
    const [name, ...events] = JSON.parse((await logged(twoReads(), 'json')).text).traceEvents;
    const track = { pid: 1, tid: 1 };
    expect(name).toEqual({ ...track, ph: 'M', name: 'thread_name', args: { name: 'disk0' } });
    const slices = STAYS.slice(0, -1).flatMap(([timeS, state], row) => [
      { ...track, ph: 'B', ts: Math.round(timeS * 1e6), name: state, args: { powerW: POWER_W[state] } },
      { ...track, ph: 'E', ts: Math.round(STAYS[row + 1][0] * 1e6) },
    ]);
    expect(events).toEqual(slices);
  });
});

describe('a log that cannot be written', () => {
  it.each([
    [['--log', 'log.txt'], /--log: end the name with/],
    [['--log', 'nowhere/log.csv'], /cannot write nowhere.log\.csv/],
    [['--log', 'log.csv', '--log-devices', 'dsik0'], /--log-devices: there is no device "dsik0"/],
    [['--log', 'log.csv', '--log-from', '5'], /--log-from: .*unit/],
    [['--log', 'log.csv', '--log-from', '5s', '--log-to', '2s'], /--log-to: must be later/],
    [['--log-to', '2s'], /--log-to needs --log/],
  ])('is refused for %j', (flags, message) => {
    const cwd = newFolder();
    const outcome = wattstate(['run', 'storage-server', ...flags], { cwd });
    expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(readdirSync(cwd)).toEqual([]);
  });

  it("does not take the place of the run's trace", async () => {
    const scenario = twoReads();
    await expect(run(scenario, { log: { file: scenario.workload.trace } })).rejects.toThrow(/is the trace of this run/);
  });

  it('leaves an older log as it was when the run fails', async () => {
    const path = file('log.csv', 'older');
    await expect(run(twoReads(diskWith({ standby: { on: {} } })), { log: { file: path } })).rejects.toThrow(
      /lost-wake/,
    );
    expect([readdirSync(join(path, '..')), readFileSync(path, 'utf8')]).toEqual([['log.csv'], 'older']);
  });
});
