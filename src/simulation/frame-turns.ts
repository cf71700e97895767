import type { Segment } from '../hardware/job.js';

/** Transfers out of a frame leave it as it is, so they all share one turn. */
export const READING_TURN = 0;

const IS_WRITTEN = 1;
const HAS_LINE = 2;
const USER = 4;
/** A plain array takes heap for every place, so in a larger cache it grows only where lines form. */
const MAX_FRAMES_LAID_OUT = 2 ** 20;

/** Keeps the transfers on each frame in the order in which they were asked for. */
export class FrameTurns {
  /** For each frame: `USER` times the segments that use it now, plus the two flags. One word, to spare cache misses. */
  private readonly states: Int32Array;
  private readonly writingTurns: Int32Array;
  /** The last in line for a frame. The line is a ring, so it leads to the first. */
  private readonly lastInLine: (Segment | undefined)[] = [];
  private turns = READING_TURN;

  constructor(
    frames: number,
    private readonly admitted: (segment: Segment) => void,
  ) {
    this.states = new Int32Array(frames);
    this.lastInLine.length = Math.min(frames, MAX_FRAMES_LAID_OUT);
    this.writingTurns = new Int32Array(frames);
  }

  /** A turn for the segments that write one thing into a frame. */
  newTurn(): number {
    this.turns = (this.turns % 2 ** 29) + 1;
    return this.turns;
  }

  /** Returns whether the segment may go now. If not, `admitted` is called when it may. */
  claim(segment: Segment): boolean {
    const { frame, turn } = segment;
    const state = this.states[frame];
    if (state !== 0 && (state & HAS_LINE || this.turnOf(frame) !== turn)) {
      this.lineUp(segment);
      return false;
    }
    this.use(segment);
    return true;
  }

  release(frame: number): void {
    const state = this.states[frame] - USER;
    this.states[frame] = state < USER ? state & HAS_LINE : state;
    if (this.states[frame] === HAS_LINE) this.admitNextTurn(frame);
  }

  private turnOf(frame: number): number {
    return this.states[frame] & IS_WRITTEN ? this.writingTurns[frame] : READING_TURN;
  }

  private use({ frame, turn }: Segment): void {
    this.states[frame] += USER;
    if (turn === READING_TURN) return;
    this.states[frame] |= IS_WRITTEN;
    this.writingTurns[frame] = turn;
  }

  private lineUp(segment: Segment): void {
    const last = this.lastInLine[segment.frame];
    segment.nextInLine = last ? last.nextInLine : segment;
    if (last) last.nextInLine = segment;
    this.lastInLine[segment.frame] = segment;
    this.states[segment.frame] |= HAS_LINE;
  }

  private admitNextTurn(frame: number): void {
    const last = this.lastInLine[frame] as Segment;
    const { turn } = last.nextInLine as Segment;
    while (this.states[frame] & HAS_LINE && last.nextInLine?.turn === turn) {
      const first = last.nextInLine;
      if (first === last) {
        this.lastInLine[frame] = undefined;
        this.states[frame] &= ~HAS_LINE;
      } else last.nextInLine = first.nextInLine;
      this.use(first);
      this.admitted(first);
    }
  }
}
