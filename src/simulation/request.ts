import type { JobOwner } from '../hardware/job.js';
import type { Feed } from './feed.js';

/** A request from its arrival until its last job is done. */
export class Request implements JobOwner {
  readonly isRequest = true;
  pendingJobs = 0;
  feed!: Feed;
  arrivedNs = 0;
  bytes = 0;
  /** False for a request of the warm-up. */
  isMeasured = false;

  constructor(private readonly done: (request: Request) => void) {}

  allJobsDone(): void {
    this.done(this);
  }
}
