import { expect, it } from 'vitest';
import { file, wattstate } from '../support/index.js';

const SHORT = ['run', 'storage-server', '--set', 'workload.generator.requests=300'];

it('prints a summary that says what the total leaves out', () => {
  const { status, stdout, stderr } = wattstate(SHORT);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  for (const words of ['Hit rate', 'p99', 'DRAM temperature', 'powerDown', '12 × ultrastar-36z15', 'leaves out'])
    expect(stdout).toContain(words);
});

it('prints the same JSON on both engines', () => {
  const { stdout } = wattstate([...SHORT, '--json']);
  expect(JSON.parse(stdout).requests.count).toBe(300);
  expect(wattstate([...SHORT, '--json', '--engine', 'xstate']).stdout).toBe(stdout);
});

it.each([
  [['run', 'storage-servr'], /Did you mean "storage-server"/],
  [['run', 'missing.yaml'], /cannot read missing\.yaml/],
  [['run', 'storage-server', '--trace', 'missing.csv'], /cannot read missing\.csv/],
  [['run', 'storage-server', '--set', 'cache.size'], /PATH=VALUE/],
  [['run', 'storage-server', '--engine', 'fast'], /compiled, xstate/],
])('answers %j with one message and status 2', (args, message) => {
  const { status, stdout, stderr } = wattstate(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr.trim().split('\n')).toHaveLength(1);
});

it('names the line of a bad trace', () => {
  const { status, stderr } = wattstate([
    'run',
    'storage-server',
    '--trace',
    file('t.csv', 'time,op,offset,size\n0,R,0,1\n1,R,x,1\n'),
  ]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/t\.csv:3: /);
});

it('keeps the frames of a large cache off the heap', () => {
  const sets = [
    'cache.size=33000000 blocks',
    'cache.blockSize=4 KiB',
    'workload.generator.requests=100',
    'thermal=null',
  ];
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=128' };
  const { status, stdout } = wattstate(['run', 'storage-server', '--json', ...sets.flatMap((set) => ['--set', set])], {
    env,
  });
  expect(status).toBe(0);
  expect(JSON.parse(stdout).requests.count).toBe(100);
});
