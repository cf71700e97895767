import { Lists, NONE } from '../../structures/lists.js';
import type { Normaliser } from './normaliser.js';

/** The paper's m: the floor and the ceiling are set anew once this share of the region has changed. */
const REFIT_SHARE = 0.1;
/** They are read off at most this many blocks, evenly spread, so that the cost does not grow with the cache. */
const MAX_SAMPLES = 2048;

/** The clock that keeps a block for as many sweeps as its normalised ESR (section 3.3). */
export class RegularRegion {
  size = 0;
  /** Its oldest frame is under the hand. */
  private readonly ring: Lists;
  private readonly ages: Int32Array;
  private readonly isMember: Uint8Array;
  private changes = 0;

  constructor(
    capacity: number,
    private readonly normaliser: Normaliser,
    private readonly esrOf: (frame: number) => number,
  ) {
    this.ring = new Lists(capacity);
    this.ages = new Int32Array(capacity);
    this.isMember = new Uint8Array(capacity);
  }

  has(frame: number): boolean {
    return this.isMember[frame] === 1;
  }

  add(frame: number): void {
    this.ring.append(frame);
    this.ages[frame] = 0;
    this.isMember[frame] = 1;
    this.size++;
    this.changes++;
  }

  remove(frame: number): void {
    this.ring.remove(frame);
    this.isMember[frame] = 0;
    this.size--;
  }

  rejuvenate(frame: number): void {
    this.ages[frame] = 0;
  }

  /** The values have shifted under the floor and the ceiling. */
  refitSoon(): void {
    this.changes = Number.POSITIVE_INFINITY;
  }

  /** Sweeps to the first block that is over age or, after one whole round, takes the one that is nearest to it. */
  victim(): number {
    const { ring, ages, normaliser } = this;
    if (this.changes >= REFIT_SHARE * this.size) this.refit();
    let nearest = NONE;
    let leastLeft = Number.POSITIVE_INFINITY;
    for (let frame = ring.oldest(); frame !== NONE; frame = ring.newer(frame)) {
      const left = normaliser.normalise(this.esrOf(frame)) - ++ages[frame];
      if (left < 0) {
        ring.turnTo(frame);
        return frame;
      }
      if (left < leastLeft) {
        leastLeft = left;
        nearest = frame;
      }
    }
    return nearest;
  }

  private refit(): void {
    const { isMember } = this;
    const stride = Math.ceil(this.size / MAX_SAMPLES);
    const values: number[] = [];
    for (let frame = 0; frame < isMember.length; frame += stride) if (isMember[frame]) values.push(this.esrOf(frame));
    if (values.length > 0) this.normaliser.fit(Float64Array.from(values));
    this.changes = 0;
  }
}
