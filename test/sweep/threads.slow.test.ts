import { afterAll, expect, it } from 'vitest';
import { sweep } from '../../src/sweep/sweep.js';
import { Threads } from '../../src/sweep/threads.js';
import { file } from '../support/index.js';

const threads = new Threads({ workers: 2 });
afterAll(() => threads.close());

/** Ten rounds over some blocks. LRU misses only the first round if they fit, and every round if not. */
function loopOver(blocks, more = '') {
  const rows = Array.from({ length: 10 * blocks }, (_, i) => `${i},R,${(i % blocks) * 4096},4096`);
  return {
    version: 1,
    workload: { trace: file('trace.csv', ['time,op,offset,size', ...rows, more].join('\n')) },
    cache: { size: '1 blocks' },
    sweep: { 'cache.size': [2, 4, 6, 8].map((size) => `${size} blocks`) },
  };
}

const missesOf = async (scenario, options = {}) =>
  (await sweep(scenario, { sharedThreads: threads, ...options })).results.map(({ cache }) => cache.misses);

it('keeps apart the scenarios and traces of sweeps that share threads', async () => {
  expect(await Promise.all([3, 5, 7].map((blocks) => missesOf(loopOver(blocks))))).toEqual([
    [30, 3, 3, 3],
    [50, 50, 5, 5],
    [70, 70, 70, 7],
  ]);
});

it('leaves shared threads fit for work after a sweep that fails or is stopped', async () => {
  await expect(missesOf(loopOver(3, 'bad line\n'))).rejects.toThrow('trace.csv:32');
  const stop = new AbortController();
  const onProgress = (stage) => stage === 'running' && stop.abort(new Error('enough'));
  await expect(missesOf(loopOver(3), { signal: stop.signal, onProgress })).rejects.toThrow('enough');
  expect(await missesOf(loopOver(5))).toEqual([50, 50, 5, 5]);
});

it('fails every point if no thread can load the simulator', async () => {
  const { failures } = await sweep(loopOver(3), { workers: 2, workerMemoryBytes: 6 * 2 ** 20 });
  expect(failures.map(({ error }) => error)).toEqual(new Array(4).fill('it ran out of memory.'));
});
