import { type Command, Option } from 'commander';
import { InputError } from '../../errors.js';
import { formatCount } from '../../metrics/format.js';
import { warningsIn } from '../../sweep/comparison.js';
import { submit } from '../../sweep/slurm.js';
import { countMissing, type SweepOptions, sweep, sweepShard, type Work } from '../../sweep/sweep.js';
import { type PoolFlags, poolOptionsOf, takesPool, watched, wholeNumber } from '../pool-options.js';
import { collect, loadOptionsOf, type ScenarioFlags, takesScenario } from '../scenario-options.js';
import { groupMessages, summariseSweep } from '../sweep-summary.js';

const DEFAULT_SHARDS = 16;

interface Flags extends ScenarioFlags, PoolFlags {
  out: string;
  shard?: string;
  slurm?: boolean;
  shards?: number;
  sbatch?: string[];
}

function withOptions<Value>(
  flags: Flags,
  work: (options: SweepOptions & { out: string }) => Promise<Value>,
): Promise<Value | undefined> {
  const farewell = 'Stopped. The points that ended are saved, and the same command runs the rest.';
  return watched(['checking', 'running'], farewell, (watch) =>
    work({ ...loadOptionsOf(flags), ...poolOptionsOf(flags), ...watch, out: flags.out }),
  );
}

function reportWork({ ran, reused, failures }: Work): void {
  for (const text of groupMessages(failures.map(({ error, point }) => [error, point]))) console.error(`error: ${text}`);
  const counts = `${formatCount(ran)} run, ${formatCount(reused)} reused, ${formatCount(failures.length)} failed`;
  console.error(`Points: ${counts}.`);
  if (failures.length > 0) process.exitCode = failures.every(({ isBadInput }) => isBadInput) ? 2 : 1;
}

async function runWhole(scenario: string, flags: Flags): Promise<void> {
  const done = await withOptions(flags, (options) => sweep(scenario, options));
  if (!done) return;
  const { comparison, files } = done;
  console.log(`${summariseSweep(comparison)}\nWrote ${files.join(', ')}.`);
  for (const text of groupMessages(warningsIn(comparison), 3)) console.error(`warning: ${text}`);
  reportWork(done);
}

async function runShard(scenario: string, shard: string, flags: Flags): Promise<void> {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(shard) ?? []).map(Number);
  const work = await withOptions(flags, (options) => sweepShard(scenario, { index, count }, options));
  if (!work) return;
  reportWork(work);
  console.log(`Shard ${shard} has ended. After the last one, run the command without --shard to write the results.`);
}

/** The plain sweep that each job runs. */
function commandLine(scenario: string, flags: Flags, workers: number): string[] {
  const { out, trace, set, plugin, traceMemory, workerMemory } = flags;
  const sizes = Object.entries({ 'trace-memory': traceMemory, 'worker-memory': workerMemory });
  const lists = Object.entries({ out: [out], workers: [workers], trace, set, plugin });
  return [
    ...[process.execPath, process.argv[1], 'sweep', scenario],
    ...lists.flatMap(([flag, values = []]) => values.map((value) => `--${flag}=${value}`)),
    ...sizes.flatMap(([flag, bytes]) => (bytes === undefined ? [] : [`--${flag}=${bytes}B`])),
  ];
}

async function runOnSlurm(scenario: string, flags: Flags): Promise<void> {
  const missing = await withOptions(flags, (options) => countMissing(scenario, options));
  if (missing === undefined) return;
  if (missing === 0) return runWhole(scenario, flags);
  const { out, workers = 1, sbatch = [] } = flags;
  const shards = Math.min(flags.shards ?? DEFAULT_SHARDS, Math.ceil(missing / workers));
  const command = commandLine(scenario, flags, workers);
  const { arrayId, resultsId, logs } = submit({ command, out, shards, cpusPerJob: workers, sbatchArguments: sbatch });
  console.log(`Job ${arrayId} runs ${formatCount(missing)} points as an array of ${shards}.`);
  console.log(`Job ${resultsId} then writes the results to ${out}. Logs go to ${logs}.`);
  console.log(`To stop both: scancel ${resultsId} ${arrayId}`);
}

export function register(program: Command): void {
  const command = program.command('sweep').description("run every combination in the scenario's sweep section");
  takesPool(takesScenario(command).requiredOption('--out <dir>', 'the folder for saved points and results'))
    .addOption(new Option('--shard <i/n>', 'run only share I of N, from 1, and write no results').conflicts('slurm'))
    .option('--slurm', 'submit the shards as a Slurm job array, and a job that writes the results')
    .option('--shards <n>', `with --slurm: the most jobs in the array (default: ${DEFAULT_SHARDS})`, wholeNumber)
    .option(
      '--sbatch <option>',
      'with --slurm: an option for sbatch, as in --sbatch=--time=60; may be repeated',
      collect,
    )
    .action((scenario: string, flags: Flags) => {
      if (flags.slurm) return runOnSlurm(scenario, flags);
      if (flags.shards || flags.sbatch) throw new InputError('--shards and --sbatch go with --slurm.');
      return flags.shard === undefined ? runWhole(scenario, flags) : runShard(scenario, flags.shard, flags);
    });
}
