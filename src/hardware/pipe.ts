import { Queue } from '../kernel/queue.js';

export interface PipeUser {
  readonly bytesPerS: number;
  /** It is first in line at `pipe`, which now has room for it. */
  retry(pipe: Pipe): void;
}

/** Bandwidth that transfers share: a rank's, a memory channel's or a bus's. They take it in order of arrival. */
export class Pipe {
  /** Rates are whole numbers, so that taking and giving back leaves no rounding behind. */
  readonly bytesPerS: number;
  freeBytesPerS: number;
  readonly waiting = new Queue<PipeUser>();

  constructor(
    readonly name: string,
    bytesPerS: number,
  ) {
    this.bytesPerS = Math.round(bytesPerS);
    this.freeBytesPerS = this.bytesPerS;
  }

  /** Whether `user` must wait here. `firstAt` is the pipe whose line it has just left. */
  blocks(user: PipeUser, firstAt: Pipe | undefined): boolean {
    return this.freeBytesPerS < user.bytesPerS || (this.waiting.length > 0 && this !== firstAt);
  }

  admitWaiting(): void {
    while (this.waiting.length > 0 && (this.waiting.first as PipeUser).bytesPerS <= this.freeBytesPerS) {
      (this.waiting.shift() as PipeUser).retry(this);
    }
  }
}
