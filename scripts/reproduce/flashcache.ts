import type { FlashFigures } from '../../src/io/flash-cache/meter.js';
import { sum } from '../../src/kernel/sum.js';
import { figure, type Panel } from '../../src/report/svg-figure.js';
import type { Result } from '../../src/results/result.js';
import { above, claimRows, holds, near } from './claims.js';
import type { Changes, Findings, Lab, Run } from './lab.js';
import { busiestPercent, cacheMiB, curves, devicesOf, type Measure, mebibytes, where } from './measures.js';
import { fixed, list, percent, tableOf } from './page.js';
import { bars, lines } from './plot.js';
import { CLOUDPHYSICS, NASA, OLTP, onRealTraces } from './real-traces.js';

const YEAR_S = 365.25 * 86400;
/** Kgil and Mudge give lifetimes for a million cycles, which is ten times the part's endurance. */
const CYCLES = 1e6;

const IDEAL = { 'memory.part': 'dram-1gb-ideal' };

/** The paper's two systems: 1 GiB of DRAM, and 128 MiB over 1 GiB of flash. */
type Pair = [dramOnly: Run, overFlash: Run];

interface Study {
  title: string;
  ideal: Pair;
  overFlash: Run[];
  dramOnly: Run[];
  latency: Run[];
  lifetime: Run[];
}

const flashOf = (result: Result): FlashFigures => result.flashCache as FlashFigures;
const megabits: Measure = ({ network }) => (8 * network.bytesPerS) / 1e6;
const areaCm2: Measure = ({ cost }) => 1e4 * (cost?.dieAreaM2 ?? Number.NaN);
const flashMiB: Measure = ({ scenario }) => mebibytes(scenario.flashCache?.size);
const flashHitPercent: Measure = (result) => 100 * flashOf(result).hitRate;
const milliwatts = (joules: number, { durationS }: Result): number => (1000 * joules) / durationS;
const memoryMilliwatts: Measure = (result) => milliwatts(result.energyJ.rank + result.energyJ.flash, result);
const cores = (run: Run): string => `${run.labels['cpu.cores']} cores`;

/** The flash system's figure, in percent of that of DRAM alone. */
const share =
  (measure: Measure) =>
  ([dramOnly, overFlash]: Pair): number =>
    (100 * measure(overFlash)) / measure(dramOnly);

const powerRatio = (pair: Pair): number => 100 / share(memoryMilliwatts)(pair);

/** With even wear. `lifetimeS` goes by the most worn block, which in a run of seconds is mostly chance. */
function lifetimeYears(result: Result): number {
  const blocks = flashMiB(result) / mebibytes(result.scenario.flashCache?.blockSize);
  return (CYCLES * blocks * result.durationS) / flashOf(result).fills / YEAR_S;
}

function pairOf({ dramOnly, overFlash }: Study, count = '8'): Pair {
  return [
    where(dramOnly, { 'cpu.cores': count })[0],
    where(overFlash, { 'cpu.cores': count, 'cache.size': '128 MiB' })[0],
  ];
}

/** Both systems on 8 cores with ideal power-down, under each change. The first must change nothing. */
async function idealPairs(lab: Lab, standIn: string, changes: Record<string, Changes>): Promise<[string, Pair][]> {
  const common = { ...IDEAL, 'sweep.cpu.cores': [8] };
  const isOfFlash = (set: Changes): boolean => Object.keys(set).some((path) => path.startsWith('flashCache'));
  const withoutFlash = Object.fromEntries(Object.entries(changes).filter(([, set]) => !isOfFlash(set)));
  const [overFlash, dramOnly] = await Promise.all([
    lab.readings(`${standIn}-dram-size`, { ...common, 'sweep.cache.size': ['128 MiB'] }, changes),
    lab.readings(`${standIn}-dram-only`, common, withoutFlash),
  ]);
  return overFlash.map(([title, [flash]]) => {
    // A change to the flash leaves DRAM alone as it was.
    const [, [dram]] = dramOnly.find(([other]) => other === title) ?? dramOnly[0];
    return [title, [dram, flash]];
  });
}

const COLUMNS: Record<string, (pair: Pair) => string> = {
  'flash hit rate': ([, flash]) => percent(flashHitPercent(flash)),
  'disk busy': ([, flash]) => percent(busiestPercent([flash], 'disk'), 0),
  'bandwidth, of the DRAM’s': (pair) => percent(share(megabits)(pair), 0),
  'power ratio': (pair) => fixed(powerRatio(pair), 2),
  'lifetime, years': ([, flash]) => fixed(lifetimeYears(flash), lifetimeYears(flash) < 10 ? 1 : 0),
};

/** `stated` has each stand-in with all of the paper's files in use. */
function claims(studies: Study[], stated: Pair[]): string {
  const pairs = studies.map((study) => pairOf(study));
  const bandwidths = pairs.map(share(megabits));
  const [awake, ideal] = [pairs.map(powerRatio), studies.map(({ ideal }) => powerRatio(ideal))];
  const area = share(areaCm2)(pairs[0]);
  const hits = stated.map(([, flash]) => flashHitPercent(flash));
  return claimRows('[FlashCache](#flashcache)', [
    [
      'bandwidth on SURGE, SPECweb99, of that of DRAM alone',
      'about equal',
      list(bandwidths, '%', 0),
      holds(Math.min(...bandwidths) > 95),
    ],
    ['DRAM alone draws more memory power, by a factor of', 'above 2.5', list(awake, ''), above(2.5, awake, 1)],
    ['with ideal power-down', 'above 2.5', list(ideal, ''), above(2.5, ideal, 1)],
    ['die area, of that of DRAM alone', '60%', percent(area, 0), near([60], [area], 100)],
    ['flash hit rate, with all of the stated files in use', 'above 99%', list(hits), holds(Math.min(...hits) > 99)],
  ]);
}

function powerBars(study: Study): Panel {
  const data = Object.entries({ no: pairOf(study), ideal: study.ideal }).flatMap(([powerDown, pair]) =>
    pair.flatMap((run) => {
      const bar = `${run.flashCache ? 'over flash' : 'DRAM alone'}, ${powerDown} power-down`;
      const movedJ = sum(devicesOf(run, 'rank').map(({ workJ }) => workJ));
      return Object.entries({
        'DRAM, its states': run.energyJ.rank - movedJ,
        'DRAM, bytes moved': movedJ,
        'flash and its controller': run.energyJ.flash,
      }).map(([series, joules]) => ({ bar, series, value: milliwatts(joules, run) }));
    }),
  );
  return bars(`${study.title} stand-in, 8 cores`, 'memory power (mW)', data);
}

function plots(studies: Study[]): Findings['plots'] {
  const y = 'network bandwidth (Mb/s)';
  const byLatency = studies.map(({ title, latency }) =>
    lines(
      { title: `${title} stand-in`, x: 'time to read a page of the second level (µs)', y, logX: true },
      latency.map((run) => ({
        x: Number.parseFloat(String(run.labels['flashCache.with.latency'])),
        y: megabits(run),
        series: cores(run),
      })),
    ),
  );
  const x = 'DRAM (MiB); 1,024 has no flash';
  const byDram = studies.map(({ title, overFlash, dramOnly }) =>
    lines(
      { title: `${title} stand-in`, x, y, logX: true },
      curves([...overFlash, ...dramOnly], cacheMiB, megabits, cores),
    ),
  );
  const systems = where([...studies[0].overFlash, ...studies[0].dramOnly], { 'cpu.cores': '8' });
  const area = bars(
    'Die area',
    'die area (cm²)',
    systems.map((run) => ({
      bar: `${run.scenario.cache?.size} ${run.flashCache ? 'over flash' : 'alone'}`,
      value: areaCm2(run),
      series: 'DRAM and flash',
    })),
  );
  const worn = studies.flatMap(({ title, lifetime }) =>
    curves(lifetime, flashMiB, lifetimeYears, () => `${title} stand-in`),
  );
  const lifetime = lines(
    { title: 'Lifetime at 10⁶ cycles', x: 'flash (MiB)', y: 'lifetime (years)', logX: true, logY: true },
    worn,
  );
  return {
    bandwidth: figure([...byLatency, ...byDram], { columns: 2 }),
    power: figure(studies.map(powerBars), { columns: 2, panelHeight: 170, hasSymbols: false }),
    'area-lifetime': figure([lifetime, area], { columns: 2 }),
  };
}

async function realTraces(lab: Lab): Promise<Findings['slots']> {
  const set = { ...IDEAL, 'cpu.cores': 8, 'run.warmup': '50%', 'workload.speedup': 1e6 };
  const on = (experiment: string, more = {}) =>
    onRealTraces(
      lab,
      experiment,
      [NASA, OLTP, CLOUDPHYSICS].map((trace) => [trace, { ...set, ...more }]),
    );
  const dramOnly = await on('surge-dram-only');
  const overFlash = dramOnly && (await on('surge-dram-size', { 'sweep.cache.size': ['128 MiB'] }));
  if (!dramOnly || !overFlash) return {};
  const pairs = overFlash.map(([title, [flash]], index): [string, Pair] => [title, [dramOnly[index][1][0], flash]]);
  return { real: tableOf('trace', pairs, COLUMNS) };
}

export async function flashCache(lab: Lab): Promise<Findings> {
  const files = (size: string): Changes => ({ 'workload.generator.fileset': size });
  const surge = await idealPairs(lab, 'surge', {
    SURGE: {},
    'the stated 1.5 GiB of files': files('1.5 GiB'),
    '1 GiB of files': files('1 GiB'),
    '512 MiB of files': files('512 MiB'),
    'no tag table': { 'flashCache.tagSize': null },
    'a controller that draws nothing': {
      'flashCache.controller': { part: 'flash-controller', with: { power: { active: '0 W', idle: '0 W' } } },
    },
    'DRAM awake for whole transfers': { memory: { part: 'dram-1gb', timeouts: { powerDown: '0 s' } } },
  });
  const specweb = await idealPairs(lab, 'specweb99', {
    SPECweb99: {},
    'the stated 1.8 GiB of files': files('1843 MiB'),
    'no dynamic pages': { 'cpu.dynamic': null },
  });
  const studies: Study[] = [];
  for (const [[title, ideal]] of [surge, specweb]) {
    const [overFlash, dramOnly, latency, lifetime] = await Promise.all(
      ['dram-size', 'dram-only', 'latency', 'lifetime'].map((name) => lab.sweep(`${title.toLowerCase()}-${name}`)),
    );
    studies.push({ title, ideal, overFlash, dramOnly, latency, lifetime });
  }
  const [, worst] = await lab.sweep('worst-case');
  return {
    slots: {
      claims: claims(studies, [surge[1][1], specweb[1][1]]),
      readings: tableOf('8 cores, ideal power-down', [...surge, ...specweb], COLUMNS),
      'twelve-cores': list(
        studies.map((study) => share(megabits)(pairOf(study, '12'))),
        '%',
        0,
      ),
      accesses: studies.map((study) => fixed(flashOf(pairOf(study)[1]).accessesPerS, 0)).join(' and '),
      'worst-case': fixed(lifetimeYears(worst)),
      ...(await realTraces(lab)),
    },
    plots: plots(studies),
  };
}
