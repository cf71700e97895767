import type { Segment } from '../hardware/job.js';

/** Transfers out of a frame leave it as it is, so they all share one turn. */
export const READING_TURN = 0;

/** Keeps the transfers on each frame in the order in which they were asked for. */
export class FrameTurns {
  /** For each frame: how many segments use it now, their turn, and whether others are in line. */
  private readonly frames: Int32Array;
  /** The last in line for a frame. The line is a ring, so it leads to the first. */
  private readonly lastInLine = new Map<number, Segment>();
  private turns = READING_TURN;

  constructor(
    frames: number,
    private readonly admitted: (segment: Segment) => void,
  ) {
    this.frames = new Int32Array(3 * frames);
  }

  /** A turn for the segments that write one thing into a frame. */
  newTurn(): number {
    this.turns = (this.turns % 2 ** 29) + 1;
    return this.turns;
  }

  /** Returns whether the segment may go now. If not, `admitted` is called when it may. */
  claim(segment: Segment): boolean {
    const { frames } = this;
    const at = 3 * segment.frame;
    if (frames[at] === 0 || (frames[at + 1] === segment.turn && frames[at + 2] === 0)) {
      frames[at]++;
      frames[at + 1] = segment.turn;
      return true;
    }
    const last = frames[at + 2] ? this.lastInLine.get(segment.frame) : undefined;
    segment.nextInLine = last ? last.nextInLine : segment;
    if (last) last.nextInLine = segment;
    this.lastInLine.set(segment.frame, segment);
    frames[at + 2] = 1;
    return false;
  }

  release(frame: number): void {
    const { frames } = this;
    const at = 3 * frame;
    if (--frames[at] > 0 || frames[at + 2] === 0) return;
    const last = this.lastInLine.get(frame) as Segment;
    frames[at + 1] = (last.nextInLine as Segment).turn;
    while (frames[at + 2] && last.nextInLine?.turn === frames[at + 1]) {
      const first = last.nextInLine;
      if (first === last) {
        this.lastInLine.delete(frame);
        frames[at + 2] = 0;
      } else last.nextInLine = first.nextInLine;
      frames[at]++;
      this.admitted(first);
    }
  }
}
