import type { InspectionEvent, Observer } from 'xstate';

export const ENGINES = ['compiled', 'xstate'] as const;
export type EngineName = (typeof ENGINES)[number];

export type Inspector = Observer<InspectionEvent> | ((event: InspectionEvent) => void);

/** A running chart. Its owner sends `dueInput` when the clock reaches `dueNs`. */
export interface Engine {
  /** An index into the chart's states. */
  readonly state: number;
  /** When the next timer is due; infinite if none runs. Of timers due together, the first in the chart goes first. */
  readonly dueNs: number;
  readonly dueInput: number;
  /** Gives the chart an input at the time on `clock`. */
  send(input: number): void;
}

/** What an engine needs from the device that owns it. */
export interface EngineHost {
  /** The device's own time, which trails the scheduler's while idle timers are being settled. */
  readonly clock: { readonly nowNs: number };
  /** Each timer's delay. The power manager may change these at any moment; a running timer keeps its time. */
  readonly delaysNs: Float64Array;
}
