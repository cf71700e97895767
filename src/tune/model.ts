/** By axis: the coordinates of one value, about 1 apart from end to end. */
export type Position = number[][];

export interface Forecast {
  mean: number;
  deviation: number;
}

/** How fast the function may change along an axis. */
const SCALES = [0.1, 0.3, 0.6, 1, 1.6, 2.5, 4];
const NOISE = 1e-4;

function dot(a: number[], b: number[], length = a.length): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

/** Matérn's with ν = 3/2: energy and latency have corners, which a smoother kernel would round off. */
function matern(distance: number): number {
  return (1 + Math.sqrt(3) * distance) * Math.exp(-Math.sqrt(3) * distance);
}

/** Half of it adds the axes up, as devices add their energies; half lets them interact. */
function correlation(a: Position, b: Position, scales: number[]): number {
  let [squares, alone] = [0, 0];
  for (let axis = 0; axis < a.length; axis++) {
    const square = a[axis].reduce((sum, x, i) => sum + (x - b[axis][i]) ** 2, 0) * scales[axis] ** 2;
    squares += square;
    alone += matern(Math.sqrt(square)) / a.length;
  }
  return (matern(Math.sqrt(squares)) + alone) / 2;
}

/** Solves `lower` × x = `values`. */
function solve(lower: number[][], values: number[]): number[] {
  const solution: number[] = [];
  for (const [row, value] of values.entries())
    solution.push((value - dot(lower[row], solution, row)) / lower[row][row]);
  return solution;
}

/** A Gaussian process: from the settings tried so far, it forecasts a figure of any other, and its own doubt. */
export class Model {
  /** The Cholesky factor of the samples' correlations. */
  private readonly lower: number[][] = [];
  private readonly whitened: number[];
  private readonly mean: number;
  private readonly variance: number;
  private readonly logPosterior: number;

  private constructor(
    private readonly positions: Position[],
    values: number[],
    private readonly scales: number[],
  ) {
    for (const [count, position] of positions.entries()) {
      const row = this.whiten(position, count);
      this.lower.push([...row, Math.sqrt(1 + NOISE - dot(row, row))]);
    }
    const [raw, ones] = [values, values.map(() => 1)].map((column) => solve(this.lower, column));
    this.mean = dot(raw, ones) / dot(ones, ones);
    this.whitened = raw.map((value, i) => value - this.mean * ones[i]);
    this.variance = dot(this.whitened, this.whitened) / values.length + 1e-12;
    const logDeterminant = this.lower.reduce((sum, row, i) => sum + 2 * Math.log(row[i]), 0);
    // A few samples fit anything, so the scales are held loosely near 1.
    const penalty = scales.reduce((sum, scale) => sum + Math.log(scale) ** 2, 0);
    this.logPosterior = -(values.length * Math.log(this.variance) + logDeterminant + penalty) / 2;
  }

  /** Chooses each axis's scale in turn, as the one that explains the samples best. */
  static fit(positions: Position[], values: number[]): Model {
    let best = new Model(positions, values, new Array(positions[0].length).fill(1));
    for (const axis of positions[0].keys()) {
      for (const scale of SCALES) {
        const model = new Model(positions, values, best.scales.with(axis, scale));
        if (model.logPosterior > best.logPosterior) best = model;
      }
    }
    return best;
  }

  forecast(position: Position): Forecast {
    const row = this.whiten(position, this.positions.length);
    const deviation = Math.sqrt(this.variance * (1 + NOISE - dot(row, row)));
    return { mean: this.mean + dot(row, this.whitened), deviation };
  }

  /** From 0 to 1: how much a run at one position tells of the other. */
  likeness(a: Position, b: Position): number {
    return correlation(a, b, this.scales);
  }

  private whiten(position: Position, samples: number): number[] {
    const known = this.positions.slice(0, samples);
    return solve(
      this.lower,
      known.map((other) => this.likeness(position, other)),
    );
  }
}
