import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { file, newFolder } from '../support/index.js';

const PATH = `${process.env.PATH}:/usr/sbin`;
const PATIENCE_MS = 150_000;

/** Slurm listens either everywhere or on the address of the host's name, so that must be a loopback address. */
const isLoopback = await lookup(hostname(), 4).then(
  ({ address }) => address.startsWith('127.'),
  () => false,
);

export const hasSlurm =
  isLoopback &&
  ['munged', 'slurmctld', 'slurmd', 'sbatch'].every((program) =>
    PATH.split(':').some((folder) => existsSync(join(folder, program))),
  );

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function configuration(folder, [controllerPort, nodePort]) {
  const { username } = userInfo();
  return `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=node Default=YES State=UP
`;
}

/** Runs `use` with a one-node Slurm and a munge of its own on loopback, and stops them whatever happens. */
export async function withCluster(use) {
  if (!isLoopback) throw new Error(`The test needs ${hostname()} to resolve to a loopback address.`);
  const folder = newFolder();
  const ports = await freePorts(2);
  const env = { ...process.env, PATH, SLURM_CONF: file('slurm.conf', configuration(folder, ports), folder) };
  const ask = (program, ...args) => spawnSync(program, args, { env, encoding: 'utf8' });
  const daemons = [];
  let log = '';

  function start(program, ...args) {
    const child = spawn(program, args, { env, cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
    child.stderr.on('data', (data) => {
      log += data;
    });
    daemons.push({ child, ended: once(child, 'exit') });
  }

  async function waitFor(isReady) {
    for (const deadline = Date.now() + PATIENCE_MS; !isReady(); await sleep(200)) {
      if (Date.now() > deadline || daemons.some(({ child }) => child.exitCode !== null)) throw new Error(log);
    }
  }

  const isDrained = () => {
    const { status, stdout } = ask('squeue', '--noheader');
    return status === 0 && stdout === '';
  };
  try {
    for (const name of ['state', 'spool']) mkdirSync(join(folder, name));
    writeFileSync(join(folder, 'munge.key-file'), randomBytes(128), { mode: 0o600 });
    const files = ['socket', 'key-file', 'pid-file', 'seed-file'].map((name) => `--${name}=${folder}/munge.${name}`);
    // Without --force, munged wants a folder that every user can enter.
    start('munged', '--foreground', '--force', ...files);
    await waitFor(() => existsSync(join(folder, 'munge.socket')));
    start('slurmctld', '-D');
    start('slurmd', '-D', '-N', 'node');
    await waitFor(() => ask('sinfo', '--noheader', '--format=%t').stdout.trim() === 'idle');
    await use({ env, ports, drain: () => waitFor(isDrained) });
  } finally {
    if (daemons.length === 3) ask('scancel', '--partition=main');
    for (const { child, ended } of daemons.reverse()) {
      child.kill();
      const force = setTimeout(() => child.kill('SIGKILL'), 10_000);
      await ended.finally(() => clearTimeout(force));
    }
  }
}
