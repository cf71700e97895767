import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { InputError, run } from '../../src/index.js';
import { file, newFolder, SIMPLE_DISK } from '../support/index.js';

const HEAD = 'version: 1\nworkload: {generator: {name: zipf, requests: 10}}\n';

async function messageOf(promise) {
  const error = await promise.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

it.each([
  ['cache: {sise: 1 GiB}', /s\.yaml:3:9: cache\.sise: unknown key\. Did you mean "size"/],
  ['cache:\n  size: 1024', /:4:9: cache\.size: 1024 has no unit/],
  ['cache: {size: 5 ms}', /:3:15: .*"ms" is not a unit of a size/],
  ['cache: {size: 1 GiB, policy: lur}', /:3:30: .*no policy "lur"\. Did you mean "lru"/],
  ['cache: {size: 1 GiB, policy: {name: lru, window: 3}}', /:3:42: cache\.policy\.window: unknown key/],
  ['cache: {size: 1 GiB, policy: bottom-most}', /chooses victims by rank\. Add "memory/],
  ['cache: {size: 1 GiB}\nmemory: {part: ddr2-533-fbdimm, ranks: 2}', /:4:40: .*needs 4 ranks/],
  ['memory: {part: ddr2-533}', /:3:16: .*Did you mean|:3:16: .*Valid: /],
  ['memory: {part: 10gbase-t}', /:3:16: .*of kind nic/],
  ['storage:\n  - {part: hitachi-dk23da, count: "2"}', /:4:35: .*expected a (whole )?number, got "2"/],
  ['storage:\n  - {part: hitachi-dk23da, timeouts: {standy: 1 s}}', /s\.yaml:4:39: .*Did you mean "standby"/],
  ['storage:\n  - {part: hitachi-dk23da, timeouts: {standby: 5}}', /s\.yaml:4:48: .*has no unit/],
  ['storage:\n  - {part: hitachi-dk23da, with: {power: {idle: -1 W}}}', /s\.yaml:4:49: power\.idle: .*negative/],
  ['storage: [{part: hitachi-dk23da}, {part: ultrastar-36z15}]', /name of its own/],
  ['run: {warmup: 500 requests}', /:3:15: .*nothing is left to measure/],
  ['cache: {size: 1 GiB}\ncache: {size: 2 GiB}', /:4:1: this is not valid YAML/],
])('locates the fault in %j', async (text, message) => {
  expect(await messageOf(run(file('s.yaml', HEAD + text)))).toMatch(message);
});

it.each([
  ['WAKE: spinningUp', 'WAKE: spiningUp', /disk\.yaml:\d+:\d+: .*no state "spiningUp".*Did you mean "spinningUp"/],
  ['WAKE:', 'WAKEUP:', /no such event.*Did you mean "WAKE"/],
  ['- ready', '- redy', /tags.*Did you mean "ready"/],
  ['2 s:', '2000:', /2000 has no unit/],
  ['standby: spinningDown', 'sleep: spinningDown', /neither a time nor one of the part's timeouts/],
  ['initial: idle', 'initial: idle\n  context: {}', /no code and no changing context/],
  ['IDLE: idle', 'IDLE: {target: idle, guard: x}', /no code/],
  ['version: 1', 'version: 2', /reads version 1, not 2/],
])('locates %j changed to %j in a part', async (from, to, message) => {
  const folder = newFolder();
  file('disk.yaml', stringify({ version: 1, ...SIMPLE_DISK }).replace(from, to), folder);
  expect(await messageOf(run(file('s.yaml', `${HEAD}storage: [{part: ./disk.yaml}]`, folder)))).toMatch(message);
});

it('blames an override for its own value', async () => {
  expect(await messageOf(run('storage-server', { set: { 'cache.size': 5 } }))).toMatch(/^--set cache\.size: .*no unit/);
  expect(await messageOf(run('storage-server', { set: { 'cach.size': '1 GiB' } }))).toMatch(
    /^--set cach\.size: .*Did you mean "cache"/,
  );
  expect(await messageOf(run('storage-server', { set: { 'storage.disk.timeouts.standby': 5 } }))).toMatch(
    /^--set storage/,
  );
});

it('sets values by name, by number and inside a bare policy name', async () => {
  const set = {
    'workload.generator.requests': 5,
    'storage.disk.count': 2,
    'network.0.count': 1,
    'cache.policy.searchWindow': 7,
    thermal: null,
  };
  const { scenario } = await run('storage-server', { set });
  expect(scenario).toMatchObject({
    storage: [{ count: 2 }],
    network: [{ count: 1 }],
    cache: { policy: { name: 'bottom-most', searchWindow: 7 } },
  });
  expect(scenario.thermal).toBeUndefined();
});

it('asks for a rate only when a trace with no times meets hardware', async () => {
  const trace = file('keys.txt', '1\n2\n1\n');
  expect((await run({ version: 1, workload: { trace }, cache: { size: '2 blocks' } })).cache.hits).toBe(1);
  expect(await messageOf(run('storage-server', { trace }))).toMatch(/no times.*rate/);
  expect((await run('storage-server', { trace, set: { 'workload.rate': '1/s' } })).durationS).toBeCloseTo(2, 3);
});
