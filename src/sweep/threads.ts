import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Piscina } from 'piscina';
import { InputError } from '../errors.js';
import { BUILD } from './inputs.js';
import type { Answer, Briefing, Task } from './worker.js';

export interface ThreadOptions {
  /** Worker threads. The default is one for each processor. */
  workers?: number;
  /** The limit of each worker's JavaScript heap. The default is Node's. */
  workerMemoryBytes?: number;
}

/**
 * Worker threads. Each takes a second or two to load and compile the simulator, so short sweeps gain by sharing them.
 * A thread loads a plugin only once: sweeps between which one may be edited must not share.
 */
export class Threads {
  private readonly piscina: Piscina<Task, Answer | undefined>;
  private readonly noneLeft = new AbortController();

  constructor({ workers = availableParallelism(), workerMemoryBytes }: ThreadOptions, most = Number.POSITIVE_INFINITY) {
    if (!Number.isInteger(workers) || workers < 1) throw new InputError('must be a whole number from 1.', 'workers');
    const threads = Math.min(workers, most);
    this.piscina = new Piscina({
      filename: join(BUILD, 'src/sweep/worker.js'),
      minThreads: threads,
      maxThreads: threads,
      ...(workerMemoryBytes && { resourceLimits: { maxOldGenerationSizeMb: workerMemoryBytes / 2 ** 20 } }),
    });
    // A thread that fails between points has no point to blame, and is replaced. One that fails as it loads is not,
    // and Piscina would then keep its tasks waiting for ever.
    this.piscina.on('error', (error) => {
      if (this.piscina.threads.length === 0) this.noneLeft.abort(error);
    });
  }

  get count(): number {
    return this.piscina.maxThreads;
  }

  async run(task: Omit<Task, 'briefing'>, briefing: Briefing, signal?: AbortSignal): Promise<Answer> {
    const stops = [this.noneLeft.signal, ...(signal ? [signal] : [])];
    // Each task gets a signal of its own, since Node warns of many listeners on one.
    const send = (given: Task['briefing']): Promise<Answer | undefined> =>
      this.piscina.run({ ...task, briefing: given }, { signal: AbortSignal.any(stops) }).catch((error) => {
        throw this.noneLeft.signal.reason ?? error;
      });
    // Sending a large shared trace takes half a second, so only a thread that lacks it gets it.
    return (await send(briefing.id)) ?? ((await send(briefing)) as Answer);
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
