import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Finding, inTurns, runProcess, type Usage, wattstate } from '../harness.js';
import {
  CACHE_BLOCKS,
  countHits,
  denseIds,
  everyKindOfId,
  HAS_REAL_TRACES,
  writeCsv,
  writeOracleGeneral,
} from '../traces.js';

const CACHESIM = process.env.CACHESIM ?? '';
/** From 1,000 blocks to 500,000, in even steps of their logarithm. */
const CURVE_BLOCKS = Array.from({ length: 20 }, (_, step) => Math.round(1000 * 500 ** (step / 19)));
const ROUNDS = 2;
/** A race that takes this long is run once. */
const LONG_RACE_S = 20;

/** Our policies, set as libCacheSim sets its own, by its names for them. */
const POLICIES = {
  lru: { name: 'lru' },
  fifo: { name: 'fifo' },
  clock: { name: 'clock' },
  '2q': { name: '2q', inShare: 0.25 },
  arc: { name: 'arc' },
  lirs: { name: 'lirs', ghostShare: 1 },
  sieve: { name: 'sieve' },
  s3fifo: { name: 's3-fifo' },
  belady: { name: 'belady' },
};

/** How far miss ratios may differ. libCacheSim prints its own to four places. */
const ALIKE = 1e-4;
/** Our LIRS has the rules of its authors' program, from which libCacheSim's differ a little. */
const TOLERANCES: Record<string, number> = { lirs: 5e-3 };

function cachesim(
  trace: string,
  format: string,
  policy: string,
  blocks = CACHE_BLOCKS,
  ...flags: string[]
): Promise<Usage> {
  const always = ['--ignore-obj-size', '1', '--num-thread', '1'];
  return runProcess(resolve(CACHESIM), [trace, format, policy, `${blocks}`, ...always, ...flags]);
}

function serve(trace: string): Promise<Usage> {
  return wattstate('run', 'storage-server', '--trace', trace, '--set', `cache.size=${CACHE_BLOCKS} blocks`, '--json');
}

/** A race counts only if both did the same work. */
function checkAlike(what: string, ourRatio: number, { stdout }: Usage, tolerance = ALIKE): void {
  const theirRatio = Number(/miss ratio ([\d.]+)/.exec(stdout)?.[1]);
  if (!(Math.abs(ourRatio - theirRatio) <= tolerance))
    throw new Error(`${what}: the miss ratio is ${ourRatio}, and libCacheSim's is ${theirRatio}.`);
}

function rate(what: string, atLeast: number, ours: Usage, theirs: Usage): Finding {
  const both = (key: 'seconds' | 'cpuSeconds' | 'peakMiB', digits: number): string =>
    `${ours[key].toFixed(digits)} and ${theirs[key].toFixed(digits)}`;
  const detail = `${both('seconds', 2)} s, on processors ${both('cpuSeconds', 2)} s, at peak ${both('peakMiB', 0)} MiB`;
  return { what, ratio: theirs.seconds / ours.seconds, atLeast, detail };
}

async function race(what: string, jobs: (() => Promise<Usage>)[], tolerance?: number): Promise<Usage[]> {
  const [ours, theirs] = await inTurns(jobs, ROUNDS, LONG_RACE_S);
  checkAlike(what, 1 - JSON.parse(ours.stdout).cache.hitRate, theirs, tolerance);
  return [ours, theirs];
}

async function curve(trace: string, kind: string): Promise<Finding> {
  const what = `LRU's curve at ${CURVE_BLOCKS.length} sizes on ${kind} ids, against a run for each`;
  const sizes = CURVE_BLOCKS.map((blocks) => `${blocks}blocks`).join();
  const [ours] = await inTurns([() => wattstate('trace', 'curve', trace, '--sizes', sizes, '--json')], ROUNDS);
  const theirs = { seconds: 0, cpuSeconds: 0, peakMiB: 0, stdout: '' };
  for (const { blocks, missRatio } of JSON.parse(ours.stdout).curves[0].points) {
    const run = await cachesim(trace, 'oracleGeneral', 'lru', blocks);
    checkAlike(what, missRatio, run);
    theirs.seconds += run.seconds;
    theirs.cpuSeconds += run.cpuSeconds;
    theirs.peakMiB = Math.max(theirs.peakMiB, run.peakMiB);
  }
  return rate(what, 10, ours, theirs);
}

export async function* measure(): AsyncGenerator<Finding> {
  if (!existsSync(CACHESIM))
    return yield { what: 'speed against libCacheSim', detail: 'its cachesim is absent; set CACHESIM to the path' };
  if (!HAS_REAL_TRACES) yield { what: 'speed on real ids', detail: 'the real traces are absent; set WATTSTATE_TRACES' };
  const ratios: number[] = [];
  for await (const ids of everyKindOfId()) {
    const trace = writeOracleGeneral(ids);
    for (const [theirName, policy] of Object.entries(POLICIES)) {
      const what = `${policy.name} on ${ids.name} ids`;
      const [ours, theirs] = await race(
        what,
        [() => countHits(trace, policy), () => cachesim(trace, 'oracleGeneral', theirName)],
        TOLERANCES[policy.name],
      );
      ratios.push(theirs.seconds / ours.seconds);
      yield rate(what, 1.5, ours, theirs);
    }
    const what = `the whole storage-server on ${ids.name} ids, against hits only`;
    const [ours, theirs] = await inTurns([() => serve(trace), () => cachesim(trace, 'oracleGeneral', 'lru')], 1);
    yield rate(what, 0.3, ours, theirs);
    yield await curve(trace, ids.name);
  }
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  yield {
    what: 'hits only, geometric mean',
    ratio: mean,
    atLeast: 2.5,
    detail: `the worst is ${Math.min(...ratios).toFixed(2)}`,
  };

  const text = writeCsv(denseIds());
  const columns = 'time-col=1,obj-id-col=3,obj-size-col=4,has-header=true,obj-id-is-num=true';
  const what = 'lru on dense ids in CSV';
  const [ours, theirs] = await race(what, [
    () => countHits(text, POLICIES.lru),
    () => cachesim(text, 'csv', 'lru', CACHE_BLOCKS, '-t', columns),
  ]);
  yield rate(what, 4, ours, theirs);
  // It maps a binary trace into memory, so only a text trace gives a fair peak. Only Linux gives any.
  const ratio = ours.peakMiB / theirs.peakMiB || undefined;
  yield { what: `${what}, peak memory`, ratio, atMost: 0.5, detail: 'from /proc' };
}
