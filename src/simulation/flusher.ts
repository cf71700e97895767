import { Alarm } from '../kernel/alarm.js';
import type { Timeline } from '../kernel/scheduler.js';
import type { Settings } from '../scenario/schema.js';
import type { WriteBack } from './write-back.js';

type PageCache = NonNullable<Settings['pageCache']>;

/** Decides when the page cache writes dirty blocks of its own accord: periodically, past a ratio, after a spin-up. */
export class Flusher {
  private isPeriodBooked = false;
  private readonly woken = new Set<number>();

  constructor(
    private readonly settings: PageCache,
    private readonly frames: number,
    private readonly writeBack: WriteBack,
    private readonly groupOf: (volume: number) => number,
    private readonly timeline: Timeline,
  ) {}

  /** Call after a request has dirtied blocks. */
  dirtied(): void {
    const { writeBack, frames } = this;
    const { flushInterval, dirtyRatio } = this.settings;
    if (dirtyRatio && writeBack.dirtyCount > dirtyRatio.high * frames && !writeBack.isFlushing) {
      writeBack.flush(writeBack.dirtyCount - Math.floor(dirtyRatio.low * frames));
    }
    // A clean cache needs no alarm, which keeps idle time free.
    if (!flushInterval || this.isPeriodBooked) return;
    this.isPeriodBooked = true;
    this.at((Math.floor(this.timeline.nowNs / flushInterval.ns) + 1) * flushInterval.ns, () => {
      this.isPeriodBooked = false;
      writeBack.flush();
    });
  }

  /** Laptop mode: a device of this storage group has had to wake, so its dirty blocks go while it is up. */
  woke(group: number): void {
    const { laptopMode } = this.settings;
    if (!laptopMode || this.woken.has(group)) return;
    this.woken.add(group);
    this.at(this.timeline.nowNs + laptopMode.ns, () => {
      this.woken.delete(group);
      this.writeBack.flush(undefined, (volume) => this.groupOf(volume) === group);
    });
  }

  private at(dueNs: number, ring: () => void): void {
    const alarm = new Alarm(ring, 'optional');
    alarm.dueNs = Math.max(dueNs, this.timeline.nowNs);
    this.timeline.alarms.next(alarm);
  }
}
