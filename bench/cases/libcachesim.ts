import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Random } from '../../src/kernel/random.js';
import { scatter, zipfRanks } from '../../src/workload/generators/popularity.js';
import { type Finding, inTurns, runProcess, type Usage, wattstate, writeScratch } from '../harness.js';

const REQUESTS = 20_000_000;
const XSTATE_REQUESTS = 1_000_000;
const IDS = 1_000_000;
const BLOCKS = 100_000;
const BLOCK_BYTES = 4096;
/** A pace that the storage server's disks can keep up with. */
const REQUESTS_PER_S = 1000;
const PIECE = 100_000;
const RECORD_BYTES = 24;
/** A race that takes this long is run once, and a shorter one three times. */
const LONG_RACE_S = 30;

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

function zipfIds(): Int32Array {
  const nextRank = zipfRanks(IDS, 1, new Random(1));
  const idOf = scatter(IDS);
  return new Int32Array(REQUESTS).map(() => idOf(nextRank()));
}

function* oracleGeneral(ids: Int32Array): Generator<Buffer> {
  // libCacheSim's Belady reads each request's next use from the file, counted from 1.
  const nextUses = new Int32Array(REQUESTS);
  const upcoming = new Int32Array(IDS).fill(-1);
  for (let request = REQUESTS - 1; request >= 0; request--) {
    nextUses[request] = upcoming[ids[request]];
    upcoming[ids[request]] = request + 1;
  }
  for (let request = 0; request < REQUESTS; ) {
    const piece = Buffer.alloc(PIECE * RECORD_BYTES);
    for (let at = 0; at < piece.length; at += RECORD_BYTES, request++) {
      piece.writeUInt32LE(Math.floor(request / REQUESTS_PER_S), at);
      piece.writeUInt32LE(ids[request], at + 4);
      piece.writeUInt32LE(BLOCK_BYTES, at + 12);
      piece.writeInt32LE(nextUses[request], at + 16);
      piece.writeInt32LE(nextUses[request] < 0 ? -1 : 0, at + 20);
    }
    yield piece;
  }
}

function* csv(ids: Int32Array): Generator<string> {
  yield 'time,op,offset,size\n';
  for (let first = 0; first < REQUESTS; first += PIECE) {
    const lineOf = (id: number, row: number): string =>
      `${Math.floor((first + row) / REQUESTS_PER_S)},R,${id * BLOCK_BYTES},${BLOCK_BYTES}\n`;
    yield Array.from(ids.subarray(first, first + PIECE), lineOf).join('');
  }
}

function countHits(trace: string, policy: object): () => Promise<Usage> {
  const scenario = { version: 1, workload: { trace }, cache: { size: `${BLOCKS} blocks`, policy } };
  const path = writeScratch('hits.yaml', [JSON.stringify(scenario)]);
  return () => wattstate('run', path, '--json');
}

function sideBySide(ours: () => Promise<Usage>, theirs: () => Promise<Usage>): Promise<Usage[]> {
  return inTurns([ours, theirs], 3, LONG_RACE_S);
}

function times(ours: Usage, theirs: Usage): string {
  const both = (key: 'seconds' | 'cpuSeconds'): string => `${ours[key].toFixed(2)} s and ${theirs[key].toFixed(2)} s`;
  return theirs.cpuSeconds > 0 ? `${both('seconds')}, on processors ${both('cpuSeconds')}` : both('seconds');
}

/** A race counts only if both did the same work. libCacheSim prints its miss ratio to four places. */
function race(what: string, atLeast: number, ours: Usage, theirs: Usage): Finding {
  const ourRatio = 1 - JSON.parse(ours.stdout).cache.hitRate;
  const theirRatio = Number(/miss ratio ([\d.]+)/.exec(theirs.stdout)?.[1]);
  if (!(Math.abs(ourRatio - theirRatio) <= 1e-4)) {
    throw new Error(`${what}: the miss ratio is ${ourRatio}, and libCacheSim's is ${theirRatio}.`);
  }
  const detail = `${times(ours, theirs)}, miss ratio ${theirRatio}`;
  return { what, ratio: theirs.seconds / ours.seconds, atLeast, detail };
}

/** libCacheSim maps a binary trace, so there its peak includes the file. */
function memory(what: string, ours: Usage, theirs: Usage): Finding {
  if (theirs.peakMiB === 0) return { what, detail: 'peak memory is measured only on Linux' };
  const detail = `${ours.peakMiB.toFixed(0)} MiB and ${theirs.peakMiB.toFixed(0)} MiB`;
  return { what, ratio: ours.peakMiB / theirs.peakMiB, atMost: 0.5, detail };
}

function server(trace: string, ...flags: string[]): Promise<Usage> {
  return wattstate(
    'run',
    'storage-server',
    '--trace',
    trace,
    '--set',
    `cache.size=${BLOCKS} blocks`,
    '--json',
    ...flags,
  );
}

function accessesPerS({ stdout, seconds }: Usage): number {
  return JSON.parse(stdout).cache.accesses / seconds;
}

export async function* measure(): AsyncGenerator<Finding> {
  const ids = zipfIds();
  const binary = writeScratch('zipf.oracleGeneral.bin', oracleGeneral(ids));
  const whole = await server(binary);
  const live = await server(binary, '--engine', 'xstate', '--set', `workload.select.requests=${XSTATE_REQUESTS}`);
  yield {
    what: 'the whole storage-server against the XState engine on a shorter trace, block accesses a second',
    ratio: accessesPerS(whole) / accessesPerS(live),
    atLeast: 25,
    detail: times(whole, live),
  };

  const program = process.env.CACHESIM;
  if (!program || !existsSync(program)) {
    return yield { what: 'speed against libCacheSim', detail: 'its cachesim is absent; set CACHESIM to the path' };
  }
  const cachesim =
    (trace: string, format: string, policy: string, ...flags: string[]) =>
    (): Promise<Usage> =>
      runProcess(resolve(program), [
        trace,
        format,
        policy,
        `${BLOCKS}`,
        '--ignore-obj-size',
        '1',
        '--num-thread',
        '1',
        ...flags,
      ]);
  const [hitsOnly] = await inTurns([cachesim(binary, 'oracleGeneral', 'lru')]);
  yield {
    what: "the whole storage-server against libCacheSim's LRU, block accesses a second",
    ratio: accessesPerS(whole) / (REQUESTS / hitsOnly.seconds),
    atLeast: 0.3,
    detail: times(whole, hitsOnly),
  };

  let product = 1;
  for (const [theirName, policy] of Object.entries(POLICIES)) {
    const [ours, theirs] = await sideBySide(countHits(binary, policy), cachesim(binary, 'oracleGeneral', theirName));
    product *= theirs.seconds / ours.seconds;
    yield race(`${policy.name} on oracle-general, rate`, 1.5, ours, theirs);
    yield memory(`${policy.name} on oracle-general, peak memory`, ours, theirs);
  }
  const count = Object.keys(POLICIES).length;
  yield { what: 'geometric mean of the rates', ratio: product ** (1 / count), atLeast: 2, detail: `${count} policies` };

  const text = writeScratch('zipf.csv', csv(ids));
  const columns = 'time-col=1,obj-id-col=3,obj-size-col=4,has-header=true,obj-id-is-num=true';
  const [ours, theirs] = await sideBySide(countHits(text, POLICIES.lru), cachesim(text, 'csv', 'lru', '-t', columns));
  yield race('lru on CSV, rate', 4, ours, theirs);
  yield memory('lru on CSV, peak memory', ours, theirs);
}
