/**
 * `work` keeps a run going. `optional` is work that is dropped if nothing else is left. `background` only looks on: it
 * rings after all work of the same instant.
 */
export type AlarmKind = 'work' | 'optional' | 'background';

/** A call to make at a simulated time. Its owner keeps it and books it again, so an event allocates nothing. */
export class Alarm {
  dueNs = Number.POSITIVE_INFINITY;
  /** Its place among all bookings, which settles ties. */
  order = 0;

  constructor(
    readonly ring: () => void,
    readonly kind: AlarmKind = 'work',
  ) {}
}

export interface Clock {
  readonly nowNs: number;
}
