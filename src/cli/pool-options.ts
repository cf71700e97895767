import { constants } from 'node:os';
import { type Command, InvalidArgumentError } from 'commander';
import { readQuantity, SIZE } from '../input/units.js';
import type { PoolOptions } from '../sweep/pool.js';
import { startProgress } from './progress.js';

const LEAST_WORKER_BYTES = 64 * 2 ** 20;

export interface PoolFlags {
  workers?: number;
  traceMemory?: number;
  workerMemory?: number;
}

export function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

function bytesFrom(leastBytes: number): (text: string) => number {
  return (text) => {
    const reading = readQuantity(text, SIZE);
    if ('problem' in reading) throw new InvalidArgumentError(reading.problem);
    if (reading.value < leastBytes) throw new InvalidArgumentError(`Give at least ${leastBytes / 2 ** 20} MiB.`);
    return reading.value;
  };
}

/** The flags of every command that runs on worker threads. */
export function takesPool(command: Command): Command {
  return command
    .option('--workers <n>', 'worker threads (default: one for each processor)', wholeNumber)
    .option('--trace-memory <size>', 'parse traces once if they fit in this (default: 1GiB)', bytesFrom(0))
    .option('--worker-memory <size>', "limit each worker's JavaScript heap", bytesFrom(LEAST_WORKER_BYTES));
}

export function poolOptionsOf({ workers, traceMemory, workerMemory }: PoolFlags): PoolOptions {
  return { workers, traceMemoryBytes: traceMemory, workerMemoryBytes: workerMemory };
}

export interface Watch {
  signal: AbortSignal;
  onProgress(stage: string, share: number): void;
  onNote(note: string): void;
}

/** Does long work with a progress bar for each stage. After Ctrl-C or a kill it prints `farewell` and gives nothing. */
export async function watched<Value>(
  stages: string[],
  farewell: string,
  work: (watch: Watch) => Promise<Value>,
): Promise<Value | undefined> {
  const bars = await Promise.all(stages.map(startProgress));
  const stopBars = (kept?: unknown): void => {
    for (const bar of bars) if (bar !== kept) bar?.stop();
  };
  const controller = new AbortController();
  const stop = (name: NodeJS.Signals): void => {
    process.exitCode = 128 + constants.signals[name];
    controller.abort();
  };
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    return await work({
      signal: controller.signal,
      onProgress(stage, share) {
        const bar = bars[stages.indexOf(stage)];
        stopBars(bar);
        bar?.update(share);
      },
      onNote(note) {
        stopBars();
        console.error(`note: ${note}`);
      },
    });
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    stopBars();
    console.error(farewell);
    return undefined;
  } finally {
    stopBars();
    process.off('SIGINT', stop).off('SIGTERM', stop);
  }
}
