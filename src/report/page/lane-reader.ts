import type { Bins, Lane } from '../data.js';

export type Span = [fromS: number, toS: number];

export function decode(base64: string): ArrayBuffer {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)).buffer;
}

/** Reads a lane for any span of time: from its exact changes as far as they go, and from its bins after that. */
export class LaneReader {
  private readonly timesS: Float64Array;
  private readonly states: Uint8Array;
  private readonly shares: Uint8Array[];
  readonly exactUntilS: number;

  constructor(
    { exact, shares = [] }: Lane,
    private readonly stateCount: number,
    private readonly bins: Bins,
  ) {
    this.timesS = new Float64Array(decode(exact?.timesS ?? ''));
    this.states = new Uint8Array(decode(exact?.states ?? ''));
    this.shares = shares.map((text) => new Uint8Array(decode(text)));
    this.exactUntilS = exact?.untilS ?? 0;
  }

  /** Cuts a span into equal columns, and gives each state's share of each. */
  columns([fromS, toS]: Span, count: number): number[][] {
    const { timesS, states, exactUntilS, bins } = this;
    const columns = Array.from({ length: count }, () => new Array<number>(this.stateCount).fill(0));
    const placeOf = (timeS: number): number => Math.min(count, Math.max(0, (count * (timeS - fromS)) / (toS - fromS)));
    function add(startS: number, endS: number, state: number, share: number): void {
      const [start, end] = [placeOf(startS), placeOf(endS)];
      for (let column = Math.floor(start); column < end && start < end; column++)
        columns[column][state] += share * (Math.min(end, column + 1) - Math.max(start, column));
    }
    for (const [change, state] of states.entries()) add(timesS[change], timesS[change + 1] ?? exactUntilS, state, 1);
    const [first, end] = [Math.floor(fromS / bins.widthS), Math.min(bins.count, toS / bins.widthS)];
    for (const [state, shares] of this.shares.entries())
      for (let bin = first; bin < end; bin++)
        add(Math.max(exactUntilS, bin * bins.widthS), (bin + 1) * bins.widthS, state, shares[bin] / 255);
    return columns;
  }
}
