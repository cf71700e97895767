import { Alarm } from './alarm.js';

const NEVER = new Alarm(() => {});
NEVER.order = Number.MAX_SAFE_INTEGER;

function isBefore(a: Alarm, b: Alarm): boolean {
  return a.dueNs < b.dueNs || (a.dueNs === b.dueNs && a.order < b.order);
}

/** Alarms by time, then by order of booking. */
export class AlarmHeap {
  private readonly alarms: Alarm[] = [];

  /** The next alarm, or one that is never due. */
  get first(): Alarm {
    return this.alarms.length > 0 ? this.alarms[0] : NEVER;
  }

  push(alarm: Alarm): void {
    const { alarms } = this;
    let at = alarms.length;
    while (at > 0 && isBefore(alarm, alarms[(at - 1) >> 1])) {
      alarms[at] = alarms[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    alarms[at] = alarm;
  }

  removeFirst(): void {
    const { alarms } = this;
    const last = alarms.pop() as Alarm;
    if (alarms.length === 0) return;
    let at = 0;
    for (let child = 1; child < alarms.length; child = 2 * at + 1) {
      if (child + 1 < alarms.length && isBefore(alarms[child + 1], alarms[child])) child++;
      if (!isBefore(alarms[child], last)) break;
      alarms[at] = alarms[child];
      at = child;
    }
    alarms[at] = last;
  }
}
