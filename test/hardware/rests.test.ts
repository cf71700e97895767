import { expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { device, expectNear, part, SIMPLE_DISK, simulate } from '../support/index.js';

const { states } = SIMPLE_DISK.machine;
const changed = (changes) => ({ initial: 'idle', states: { ...states, ...changes } });
const inTwoSteps = (state, time) => ({ ...state, initial: 'a', states: { a: { after: { [time]: 'b' } }, b: {} } });
const light = { initial: 'on', states: { on: { after: { '0.7 s': 'off' } }, off: { after: { '0.7 s': 'on' } } } };
const reads = [0, 100].map((timeS) => [timeS, 'R', 0, 1e6]);

/** Each is the simple disk, written another way. */
const SPELLINGS = {
  'a spin-up with states inside': changed({ spinningUp: inTwoSteps(states.spinningUp, '5 s') }),
  'a spin-down with states inside': changed({ spinningDown: inTwoSteps(states.spinningDown, '1.5 s') }),
  'a light that blinks beside it': { type: 'parallel', states: { disk: changed(), light } },
  'a spin-down by power that work may cut short': changed({
    spinningDown: { meta: { power: '5 W' }, on: { WAKE: 'spinningUp' }, after: { '2 s': 'standby' } },
  }),
};

it.each(Object.entries(SPELLINGS))('finds the same break-even time and optimum with %s', async (_, machine) => {
  const path = part({ ...SIMPLE_DISK, machine });
  const { parts, findings } = await check(path);
  expect(findings.map(({ rule }) => rule)).toEqual(['short-timeout']);
  expect(parts[0].lowPower.length).toBeGreaterThan(0);
  // (70 J − 1 W × 8 s) / (5 W − 1 W)
  expectNear(Math.min(...parts[0].lowPower.map(({ breakEvenS }) => breakEvenS)), 15.5);
  for (const { wakeS } of parts[0].lowPower) expectNear(wakeS, 6);

  const result = await simulate(reads, { storage: [{ part: path, timeouts: { standby: 'break-even' } }] });
  expectNear(result.energyJ.total, 8 * 0.03 + 5 * 15.5 + 10 + 1 * 82.485 + 60);
  expectNear(device(result, 'disk0').aboveOptimumJ, (5 - 1) * 15.5);
});

it.each([
  ['0 s', '1 requests', 0],
  ['10 s', '50 s', 0],
  ['10 s', '4.015 s', (5 - 1) * 6 + (10 - 1 * 2)],
])('with a timeout of %s and a warm-up of %s, is %d J above the optimum', async (standby, warmup, aboveJ) => {
  const storage = [{ part: part(SIMPLE_DISK), timeouts: { standby } }];
  const result = await simulate(reads, { storage, run: { warmup } });
  expect(device(result, 'disk0').aboveOptimumJ).toBeCloseTo(aboveJ, 9);
});

it('warns of a break-even timeout that can never pay', async () => {
  const machine = changed({ standby: { ...states.standby, meta: { power: '6 W' } } });
  const storage = [{ part: part({ ...SIMPLE_DISK, machine }), timeouts: { standby: 'break-even' } }];
  expect((await simulate(reads, { storage })).warnings).toEqual([expect.stringContaining('never fires')]);
});

it.each([
  ['WRITE', { idle: { ...states.idle, on: { READ: 'active' }, after: undefined }, spinningDown: undefined }],
  ['IDLE', { active: { ...states.active, on: {} } }],
])('warns of a chart that ignores %s', async (event, changes) => {
  const { findings } = await check(part({ ...SIMPLE_DISK, machine: changed(changes) }));
  expect(findings).toContainEqual(
    expect.objectContaining({ rule: 'missed-event', message: expect.stringContaining(`ignores ${event}`) }),
  );
});
