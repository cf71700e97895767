import { Queue } from '../kernel/queue.js';
import type { Job, JobQueue } from './job.js';

/** How many of the oldest waiting jobs the arm chooses among. */
const DEPTH = 64;

/** Serves the nearest job in the arm's direction, and turns round when there is none. */
export class Elevator implements JobQueue {
  private readonly candidates: Job[] = [];
  private readonly overflow = new Queue<Job>();
  private position = 0;
  private direction = 1;

  constructor(private readonly capacity: number) {}

  get length(): number {
    return this.candidates.length + this.overflow.length;
  }

  push(job: Job): void {
    if (this.candidates.length < DEPTH) this.candidates.push(job);
    else this.overflow.push(job);
  }

  shift(): Job | undefined {
    if (this.candidates.length === 0) return undefined;
    if (this.nearestAhead() < 0) this.direction = -this.direction;
    const [job] = this.candidates.splice(this.nearestAhead(), 1);
    this.position = job.address % this.capacity;
    const next = this.overflow.shift();
    if (next) this.candidates.push(next);
    return job;
  }

  private nearestAhead(): number {
    let nearest = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let i = 0; i < this.candidates.length; i++) {
      const ahead = ((this.candidates[i].address % this.capacity) - this.position) * this.direction;
      if (ahead >= 0 && ahead < least) [nearest, least] = [i, ahead];
    }
    return nearest;
  }
}
