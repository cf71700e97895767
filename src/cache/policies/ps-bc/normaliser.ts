/** The paper's s: the share of the regular region's values, at each end, that lie outside the floor and the ceiling. */
const OUTLIER_SHARE = 0.05;

export interface TuningOptions {
  resolution: number;
  maxResolution: number;
  tuneStep: number;
  tuneBackoff: number;
}

/** Turns an ESR into the number of sweeps that a block survives (section 3.4). */
export class Normaliser {
  floorJ = 0;
  ceilingJ = 0;
  resolution: number;
  /** The ESR of hits in the regular region, and of misses that the victim buffer remembers, since the last tuning. */
  regularSavingJ = 0;
  victimSavingJ = 0;
  private isRising = true;

  constructor(private readonly options: TuningOptions) {
    this.resolution = options.resolution;
  }

  /** Equation 3.2. A value below the floor survives no sweep, and one above the ceiling no more than the ceiling does. */
  normalise(esrJ: number): number {
    const { floorJ, ceilingJ, resolution } = this;
    if (esrJ <= floorJ) return esrJ < floorJ ? 0 : 1;
    return esrJ >= ceilingJ ? resolution + 1 : Math.floor(((esrJ - floorJ) * resolution) / (ceilingJ - floorJ) + 1);
  }

  /** Sets the floor and the ceiling from the region's values, which it sorts. */
  fit(valuesJ: Float64Array): void {
    const outliers = Math.max(1, Math.floor(OUTLIER_SHARE * valuesJ.length));
    valuesJ.sort();
    this.floorJ = valuesJ[outliers - 1];
    this.ceilingJ = valuesJ[valuesJ.length - outliers];
  }

  /** Goes on by a step if the last change paid, and turns back by a factor if it did not. */
  tune(): void {
    const { tuneStep, tuneBackoff, maxResolution } = this.options;
    let next = this.resolution;
    if (this.regularSavingJ > this.victimSavingJ) next += this.isRising ? tuneStep : -tuneStep;
    else if (this.regularSavingJ < this.victimSavingJ) {
      this.isRising = !this.isRising;
      next = this.isRising ? Math.ceil(next * tuneBackoff) : Math.floor(next / tuneBackoff);
    }
    this.resolution = Math.max(1, Math.min(Math.max(maxResolution, this.options.resolution), next));
    this.regularSavingJ = 0;
    this.victimSavingJ = 0;
  }
}
