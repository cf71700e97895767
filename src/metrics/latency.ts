/** Buckets are cut by a float's exponent and first mantissa bits, so each is at most 0.1% wide. */
const MANTISSA_BITS = 10;
const OCTAVES = 54;
const FIRST_BUCKET = 1023 << MANTISSA_BITS;

export interface LatencyFigures {
  mean: number;
  p50: number;
  p99: number;
  max: number;
}

/** Latencies in bounded memory. A percentile is always a latency that occurred: the longest in its bucket. */
export class LatencyMeter {
  count = 0;
  private sumNs = 0;
  /** Each bucket's count and longest latency, side by side. */
  private readonly buckets = new Float64Array(2 * (OCTAVES << MANTISSA_BITS));
  private readonly bits = new DataView(new ArrayBuffer(8));

  add(latencyNs: number): void {
    this.bits.setFloat64(0, latencyNs + 1);
    const at =
      2 * Math.min((this.bits.getUint32(0) >>> (20 - MANTISSA_BITS)) - FIRST_BUCKET, (OCTAVES << MANTISSA_BITS) - 1);
    this.buckets[at]++;
    if (latencyNs > this.buckets[at + 1]) this.buckets[at + 1] = latencyNs;
    this.sumNs += latencyNs;
    this.count++;
  }

  /** In seconds. */
  figures(): LatencyFigures {
    const mean = this.count > 0 ? this.sumNs / this.count / 1e9 : 0;
    return { mean, p50: this.percentileS(50), p99: this.percentileS(99), max: this.percentileS(100) };
  }

  /** By nearest rank: the least latency that at least this share of the requests did not pass. */
  private percentileS(percent: number): number {
    let left = Math.ceil((percent * this.count) / 100);
    for (let at = 0; left > 0; at += 2) {
      left -= this.buckets[at];
      if (left <= 0) return this.buckets[at + 1] / 1e9;
    }
    return 0;
  }
}
