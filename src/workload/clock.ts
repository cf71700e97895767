/**
 * Turns a file's stamps into nanoseconds since its first. Stamps pass 2^53 and their differences must be exact, so
 * each comes as a sum of two whole numbers that floats do hold, and a fraction.
 */
export class Clock {
  private hasStarted = false;
  private upper = Number.NaN;
  private lower = Number.NaN;
  private fractionNs = Number.NaN;
  private unitNs = Number.NaN;

  sinceFirstNs(upper: number, lower: number, fraction: number, unitNs: number): number {
    if (!this.hasStarted) this.start(upper, lower, fraction, unitNs);
    const wholeNs = (upper - this.upper + (lower - this.lower)) * unitNs;
    return Math.floor(wholeNs + Math.floor(fraction * unitNs + 0.5) - this.fractionNs);
  }

  /** The first stamp, from the zero of the file's own clock. */
  get firstNs(): bigint {
    if (!this.hasStarted) return 0n;
    const unitFs = BigInt(Math.round(this.unitNs * 1e6));
    return ((BigInt(this.upper) + BigInt(this.lower)) * unitFs) / 1_000_000n + BigInt(this.fractionNs);
  }

  /** By itself, so that what is done for every request is small enough for V8 to inline. */
  private start(upper: number, lower: number, fraction: number, unitNs: number): void {
    this.hasStarted = true;
    this.upper = upper;
    this.lower = lower;
    this.fractionNs = Math.round(fraction * unitNs);
    this.unitNs = unitNs;
  }
}
