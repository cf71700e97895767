/** A seeded stream of random numbers: Chris Doty-Humphrey's small fast counting generator, in 32 bits. */
export class Random {
  private readonly state: Int32Array;

  /** Streams of one seed with different `stream` numbers are independent. */
  constructor(seed: number, stream = 0) {
    this.state = Int32Array.of(0x9e3779b9, seed, stream, 1);
    // Near seeds start with near states.
    for (let round = 0; round < 20; round++) this.next();
  }

  /** Uniform in [0, 1). */
  next(): number {
    const { state } = this;
    const sum = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + sum;
    return (sum >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  exponential(mean: number): number {
    return -mean * Math.log(1 - this.next());
  }

  normal(): number {
    return Math.sqrt(this.exponential(2)) * Math.cos(2 * Math.PI * this.next());
  }
}
