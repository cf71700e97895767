import type { Clock } from '../kernel/alarm.js';

/** For how long at least one thing was under way, and for how long further ones ran beside it. */
export class Occupancy {
  count = 0;
  private sinceNs = 0;
  private activeNs = 0;
  private overlapNs = 0;
  private warmupS = 0;

  constructor(private readonly clock: Clock) {}

  change(by: number): void {
    if (this.count > 0) {
      const spanNs = this.clock.nowNs - this.sinceNs;
      this.activeNs += spanNs;
      this.overlapNs += (this.count - 1) * spanNs;
    }
    this.sinceNs = this.clock.nowNs;
    this.count += by;
  }

  get activeS(): number {
    return (this.activeNs + Math.min(1, this.count) * (this.clock.nowNs - this.sinceNs)) / 1e9;
  }

  /** Warm-up included. */
  get everActiveS(): number {
    return this.warmupS + this.activeS;
  }

  get overlapS(): number {
    return (this.overlapNs + Math.max(0, this.count - 1) * (this.clock.nowNs - this.sinceNs)) / 1e9;
  }

  reset(): void {
    this.warmupS = this.everActiveS;
    this.sinceNs = this.clock.nowNs;
    this.activeNs = 0;
    this.overlapNs = 0;
  }
}
