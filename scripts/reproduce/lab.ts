import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/node/package.js';
import type { Result } from '../../src/results/result.js';
import { isFailed } from '../../src/sweep/comparison.js';
import { sweep } from '../../src/sweep/sweep.js';
import type { Threads } from '../../src/sweep/threads.js';

/** One point of an experiment. */
export interface Run extends Result {
  /** By swept path, its value as text; null where the path does not apply. */
  labels: Record<string, string | null>;
  /** The run with the first policy, and all else equal. */
  baseline: Result;
}

export type Changes = Record<string, unknown>;

/** Changes to an experiment, as `--trace` and `--set` make them. */
export interface Variant {
  name: string;
  trace?: string;
  set?: Changes;
}

export type Titled = [title: string, runs: Run[]];

/** What a paper adds to the docs: text for the page's slots, and plots by file name. */
export interface Findings {
  slots: Record<string, string>;
  plots?: Record<string, string>;
}

export interface LabOptions {
  out: string;
  /** The folder of the real traces. */
  traces: string;
  threads?: Threads;
}

/** Runs the experiments in one paper's folder, and keeps their points so that a second call reuses them. */
export class Lab {
  constructor(
    private readonly paper: string,
    private readonly options: LabOptions,
  ) {}

  scenarioPath(experiment: string): string {
    return join(PACKAGE_ROOT, 'scenarios', this.paper, `${experiment}.yaml`);
  }

  tracePath(file: string): string {
    return join(this.options.traces, file);
  }

  /** Says so if a real trace is missing. */
  hasTraces(files: string[]): boolean {
    const missing = files.filter((file) => !existsSync(this.tracePath(file))).map((file) => basename(file));
    if (missing.length === 0) return true;
    console.error(`${this.paper}: real traces skipped, since ${this.options.traces} lacks ${missing.join(', ')}.`);
    return false;
  }

  /** Each distinct point of the experiment's sweep, in grid order. */
  async sweep(experiment: string, { name, ...changes }: Variant = { name: experiment }): Promise<Run[]> {
    const { out, threads } = this.options;
    const { comparison, results, ran, reused } = await sweep(this.scenarioPath(experiment), {
      ...changes,
      sharedThreads: threads,
      out: join(out, this.paper, name),
    });
    console.error(`${Math.round(process.uptime())} s: ${this.paper}/${name}, ${ran} run, ${reused} reused`);
    const resultAt = (position: number): Result => {
      const outcome = results[position];
      if (isFailed(outcome)) throw new Error(`${this.paper}/${name}, ${outcome.point}: ${outcome.error}`);
      return outcome;
    };
    const { rows, points, axes } = comparison;
    return rows
      .flatMap((row) => row.points)
      .map((position) => ({
        ...resultAt(position),
        labels: Object.fromEntries(axes.map(({ path }, axis) => [path, points[position].labels[axis]])),
        baseline: resultAt(points[position].baseline ?? position),
      }));
  }

  /** An experiment under each of some titled changes, all on top of `common`. */
  readings(experiment: string, common: Changes, changes: Record<string, Changes>): Promise<Titled[]> {
    return Promise.all(
      Object.entries(changes).map(async ([title, own]): Promise<Titled> => {
        const name = `${experiment}-${title.toLowerCase().replace(/\W+/g, '-')}`;
        return [title, await this.sweep(experiment, { name, set: { ...common, ...own } })];
      }),
    );
  }
}
