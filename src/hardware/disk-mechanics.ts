import type { FiguresOf } from '../parts/kinds.js';

/** The mean of √|x − y| for two places picked at random between 0 and 1. */
const MEAN_ROOT_DISTANCE = 8 / 15;

/** The arm and the platters. Addresses are bytes from the outer edge. */
export class DiskMechanics {
  private readonly capacity: number;
  private readonly turnNs: number;
  private readonly minSeekNs: number;
  private readonly seekRangeNs: number;
  private readonly outerBytesPerS: number;
  private readonly innerBytesPerS: number;

  constructor({ capacity, rpm, seek, bandwidth, innerBandwidth = bandwidth }: FiguresOf<'disk'>) {
    const { min, average, max } = seek ?? {};
    this.capacity = capacity?.bytes ?? 1;
    this.turnNs = 60e9 / (rpm ?? 1);
    this.minSeekNs = min?.ns ?? 0;
    this.seekRangeNs = max ? max.ns - this.minSeekNs : ((average?.ns ?? 0) - this.minSeekNs) / MEAN_ROOT_DISTANCE;
    this.outerBytesPerS = bandwidth.bytesPerS;
    this.innerBytesPerS = innerBandwidth.bytesPerS;
  }

  wrap(address: number): number {
    return address < this.capacity ? address : address % this.capacity;
  }

  /** Falls evenly from the outer track to the inner. */
  mediaBytesPerS(address: number): number {
    return this.outerBytesPerS + ((this.innerBytesPerS - this.outerBytesPerS) * address) / this.capacity;
  }

  /** A seek that grows with the root of the distance, unless the track is the same; then half a turn. */
  positionNs(from: number, to: number): number {
    const distance = Math.abs(to - from);
    const trackBytes = (this.mediaBytesPerS(to) * this.turnNs) / 1e9;
    const seekNs =
      distance < trackBytes ? 0 : this.minSeekNs + this.seekRangeNs * Math.sqrt(Math.min(1, distance / this.capacity));
    return seekNs + this.turnNs / 2;
  }
}
