import { randomUUID } from 'node:crypto';
import type { Planner, Point } from './plan.js';
import { DEFAULT_TRACE_BYTES, shareTraces } from './shared-trace.js';
import { type ThreadOptions, Threads } from './threads.js';
import type { Answer, Briefing, Failure, Task } from './worker.js';

const PROGRESS_MS = 200;

export interface PoolOptions extends ThreadOptions {
  /** Traces are parsed once and shared while they fit in this; others stream. The default is 1 GiB. */
  traceMemoryBytes?: number;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** @internal Used in place of new ones, and left running. */
  sharedThreads?: Threads;
}

export type Job = Point & Pick<Task, 'firstRequests'>;

export interface Listener {
  /** If this throws, the work stops. */
  onAnswer(job: Job, answer: Answer): void;
  /** How many jobs are done, with fractions for those under way. */
  onProgress?(done: number): void;
}

/** Runs points on worker threads. A point that throws or brings its thread down fails alone. */
export class Pool {
  private constructor(
    private readonly threads: Threads,
    private readonly briefing: Briefing,
    private readonly planner: Planner,
    private readonly signal?: AbortSignal,
  ) {}

  /** Lends a pool to `use`. `expected` tells how many threads and which traces are worth having. */
  static async lend<T>(
    planner: Planner,
    expected: Point[],
    options: PoolOptions,
    use: (pool: Pool) => Promise<T>,
  ): Promise<T> {
    const { traceMemoryBytes = DEFAULT_TRACE_BYTES, signal, sharedThreads } = options;
    const threads = sharedThreads ?? new Threads(options, expected.length);
    try {
      const uses = expected.flatMap((point) => point.traces);
      const traces = await shareTraces(uses, traceMemoryBytes, signal);
      return await use(new Pool(threads, { id: randomUUID(), study: planner.space.study, traces }, planner, signal));
    } finally {
      if (!sharedThreads) await threads.close();
    }
  }

  async run(jobs: Job[], { onAnswer, onProgress }: Listener): Promise<void> {
    const waiting = jobs.values();
    const cells = Array.from({ length: this.threads.count }, () => new Float32Array(new SharedArrayBuffer(4)));
    let done = 0;
    let isOver = false;
    const report = (): void => onProgress?.(cells.reduce((sum, [share]) => sum + share, done));
    const timer = setInterval(report, PROGRESS_MS);
    const work = async (progress: Float32Array): Promise<void> => {
      for (const job of waiting) {
        const answer = await this.answer(job, progress);
        if (isOver) return;
        progress.fill(0);
        done++;
        onAnswer(job, answer);
        report();
      }
    };
    try {
      await Promise.all(cells.map(work));
    } finally {
      isOver = true;
      clearInterval(timer);
    }
  }

  private async answer(job: Job, progress: Float32Array): Promise<Answer> {
    const { changes, fingerprint, footprintBlocks, firstRequests, files } = job;
    const { threads, briefing, planner, signal } = this;
    const answer = await threads
      .run({ changes, fingerprint, footprintBlocks, files, firstRequests, progress }, briefing, signal)
      .catch((error: NodeJS.ErrnoException): Failure => {
        signal?.throwIfAborted();
        const isOutOfMemory = error?.code === 'ERR_WORKER_OUT_OF_MEMORY';
        return { error: isOutOfMemory ? 'it ran out of memory.' : `its thread stopped: ${error}`, isBadInput: false };
      });
    const changed = planner.inputs.changedAmong(files);
    return changed
      ? { error: `${changed} changed while it was in use. Run the command again.`, isBadInput: true }
      : answer;
  }
}
