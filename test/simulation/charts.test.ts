import { describe, expect, it } from 'vitest';
import { device, expectNear, part, SIMPLE_DISK, simulate } from '../support/index.js';

const TWO_READS = [
  [0, 'R', 0, 1e6],
  [100, 'R', 0, 1e6],
];
const storage = (overrides = {}, figures = SIMPLE_DISK) => ({
  storage: [{ name: 'disk', part: part(figures), ...overrides }],
});

describe.each(['compiled', 'xstate'])("a user's chart on the %s engine", (engine) => {
  const runOn = (rows, sections) => simulate(rows, sections, { engine });

  it('gives the worked example', async () => {
    const result = await runOn(TWO_READS, storage());
    expectNear(result.durationS, 106.015);
    expectNear(result.energyJ.disk, 8 * 0.03 + 5 * 10 + 10 + 87.985 + 60);
    expectNear(result.energyJ.total, 208.225);
    expect(result.requests.latencyS).toEqual({ mean: 3.015, p50: 0.015, p99: 6.015, max: 6.015 });
    expect(device(result, 'disk0').states.idle.entries).toBe(4);
  });

  it('lets a spin-down finish before it wakes', async () => {
    // Spin-down runs from 10.015 to 12.015 s, and spin-up to 18.015 s.
    const result = await runOn([TWO_READS[0], [11, 'R', 0, 1e6]], storage());
    expectNear(result.requests.latencyS.max, 18.03 - 11);
  });

  it('puts work before a timeout that is due at the same instant', async () => {
    const result = await runOn([TWO_READS[0], [10.015, 'R', 0, 1e6]], storage());
    expect(device(result, 'disk0').states.spinningDown.entries).toBe(0);
  });

  it('sleeps at once with a timeout of 0, but not between queued requests', async () => {
    const result = await runOn([TWO_READS[0], TWO_READS[0], TWO_READS[1]], storage({ timeouts: { standby: '0 s' } }));
    expectNear(result.energyJ.disk, 8 * 0.045 + 10 + (100 - 2.03) + 60);
  });

  it('stays up with a timeout of never', async () => {
    const result = await runOn(TWO_READS, storage({ timeouts: { standby: 'never' } }));
    expectNear(result.energyJ.disk, 8 * 0.03 + 5 * 99.985);
  });

  it('adds up nested and parallel states, and keeps a timer on a parent running', async () => {
    const machine = {
      type: 'parallel',
      tags: ['ready'],
      states: {
        arm: {
          initial: 'parked',
          meta: { power: '1 W' },
          states: { parked: { on: { READ: 'moving' } }, moving: { meta: { power: '4 W' }, on: { IDLE: 'parked' } } },
        },
        lamp: {
          initial: 'on',
          states: {
            on: {
              initial: 'bright',
              after: { '30 s': 'off' },
              states: { bright: { meta: { power: '3 W' }, after: { '10 s': 'dim' } }, dim: { meta: { power: '2 W' } } },
            },
            off: {},
          },
        },
      },
    };
    const result = await runOn(TWO_READS, storage({}, { ...SIMPLE_DISK, timeouts: {}, machine }));
    expectNear(result.energyJ.disk, 100.015 + 4 * 0.03 + 3 * 10 + 2 * 20);
    expectNear(device(result, 'disk0').states['arm.parked+lamp.on.dim'].timeS, 20);
  });

  it('charges the energy of a move that takes no time', async () => {
    const figures = structuredClone(SIMPLE_DISK);
    Object.assign(figures.machine.states.spinningUp, { after: { '0 s': 'idle' } });
    expectNear((await runOn(TWO_READS, storage({}, figures))).energyJ.disk, 208.225);
  });

  it('cuts the run at `until`, in the middle of a move', async () => {
    const result = await runOn(TWO_READS, { ...storage(), run: { until: '103 s' } });
    expectNear(result.energyJ.disk, 8 * 0.015 + 50 + 10 + 87.985 + 30);
    expect(result.requests).toMatchObject({ count: 2, unfinished: 1 });
    expect(result.durationS).toBe(103);
  });

  it.each([
    ['50 s', 56.015, 50 + 60 + 0.12],
    ['1 requests', 6.015, 60 + 0.12],
    ['50%', 6.015, 60 + 0.12],
  ])('leaves a warm-up of %s out of every figure', async (warmup, durationS, energyJ) => {
    const result = await runOn(TWO_READS, { ...storage(), run: { warmup } });
    expectNear(result.durationS, durationS);
    expectNear(result.energyJ.total, energyJ);
    expect(result.requests.count).toBe(1);
    expectNear(result.requests.latencyS.mean, 6.015);
  });

  it('idles until `until` with no workload', async () => {
    expectNear(
      (await runOn(undefined, { ...storage(), run: { until: '7 d' } })).energyJ.disk,
      50 + 10 + (7 * 86400 - 12),
    );
  });

  it('charges base power while a request waits on storage, once for many', async () => {
    const result = await runOn([TWO_READS[0], ...TWO_READS], { ...storage(), base: { power: '100 W' } });
    expectNear(result.energyJ.base, 100 * (0.03 + 6.015));
  });

  it("waits for the request before and then the trace's gap in closed replay", async () => {
    const result = await simulate(TWO_READS, storage(), {
      engine,
      set: { 'workload.replay': 'closed', 'workload.speedup': 20 },
    });
    expectNear(result.durationS, 0.015 + 5 + 0.015);
  });
});
