/** Whole femtoseconds. Sums of floats would drift, and then equal times would no longer be equal. */
export type Ticks = bigint;

const TICKS_PER_NS = 1_000_000;

export function ticksOf(timeNs: number): Ticks {
  const wholeNs = Math.floor(timeNs);
  return BigInt(wholeNs) * BigInt(TICKS_PER_NS) + BigInt(Math.round((timeNs - wholeNs) * TICKS_PER_NS));
}

export function secondsOf(time: Ticks): number {
  return Number(`${time}e-15`);
}

/** `≤ c` is stored as 2c + 1 and `< c` as 2c, so that the tighter of two bounds is the smaller number. */
type Bound = bigint;

const AT_MOST_ZERO: Bound = 1n;
const UNBOUNDED: Bound = 1n << 200n;
/** The clock that always reads 0. */
const ZERO = -1;

function boundOf(time: Ticks, isStrict: boolean): Bound {
  return 2n * time + (isStrict ? 0n : 1n);
}

function plus(a: Bound, b: Bound): Bound {
  return a === UNBOUNDED || b === UNBOUNDED ? UNBOUNDED : a + b - ((a | b) & 1n);
}

/**
 * A convex set of readings of some clocks, as a matrix of the tightest bound on each difference of two of them: a
 * difference-bound matrix. It is never empty and never changes.
 */
export class Zone {
  static readonly NO_CLOCKS = new Zone([ZERO], [AT_MOST_ZERO]);

  private constructor(
    private readonly clocks: number[],
    /** Row i, column j bounds clock i less clock j. */
    private readonly bounds: Bound[],
  ) {}

  get size(): number {
    return this.bounds.length;
  }

  get key(): string {
    return this.bounds.join();
  }

  /** Keeps only `clocks`. Those that are new or `restarted` read 0. */
  with(clocks: number[], restarted: number[]): Zone {
    const rows = [0, ...clocks.map((id) => (restarted.includes(id) ? 0 : Math.max(0, this.clocks.indexOf(id))))];
    const bounds: Bound[] = [];
    for (const i of rows) for (const j of rows) bounds.push(this.at(i, j));
    return new Zone([ZERO, ...clocks], bounds);
  }

  /** Lets any time pass or, if strict, any time above zero. */
  later(isStrict: boolean): Zone {
    const bounds = [...this.bounds];
    for (let i = 1; i < this.clocks.length; i++) {
      bounds[i * this.clocks.length] = UNBOUNDED;
      if (isStrict) bounds[i] &= ~1n;
    }
    return new Zone(this.clocks, bounds);
  }

  atMost(clock: number, time: Ticks, isStrict: boolean): Zone | undefined {
    return this.tightened(this.clocks.indexOf(clock), 0, boundOf(time, isStrict));
  }

  atLeast(clock: number, time: Ticks): Zone | undefined {
    return this.tightened(0, this.clocks.indexOf(clock), boundOf(-time, false));
  }

  /** The least upper bound of a clock. */
  highest(clock: number): Ticks {
    return this.at(this.clocks.indexOf(clock), 0) >> 1n;
  }

  /** Whether clock `a` is ahead of `b` by exactly `lead` in every reading. */
  alwaysLeads(a: number, b: number, lead: Ticks): boolean {
    const [i, j] = [this.clocks.indexOf(a), this.clocks.indexOf(b)];
    return this.at(i, j) === boundOf(lead, false) && this.at(j, i) === boundOf(-lead, false);
  }

  /** For two zones of the same clocks. */
  contains(other: Zone): boolean {
    return this.bounds.every((bound, cell) => bound >= other.bounds[cell]);
  }

  private at(i: number, j: number): Bound {
    return this.bounds[i * this.clocks.length + j];
  }

  private tightened(i: number, j: number, bound: Bound): Zone | undefined {
    if (bound >= this.at(i, j)) return this;
    if (plus(bound, this.at(j, i)) < AT_MOST_ZERO) return undefined;
    const { length } = this.clocks;
    const bounds = this.bounds.map((known, cell) => {
      const through = plus(plus(this.at(Math.floor(cell / length), i), bound), this.at(j, cell % length));
      if (through >= known) return known;
      return through;
    });
    return new Zone(this.clocks, bounds);
  }
}
