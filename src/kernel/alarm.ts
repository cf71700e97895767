/** A call to make at a simulated time. Its owner keeps it and books it again, so an event allocates nothing. */
export class Alarm {
  dueNs = Number.POSITIVE_INFINITY;
  /** Its place among all bookings, which settles ties. */
  order = 0;

  constructor(
    readonly ring: () => void,
    /** A background alarm rings after all work of the same instant, and does not keep a run going. */
    readonly isBackground = false,
  ) {}
}

export interface Clock {
  readonly nowNs: number;
}
