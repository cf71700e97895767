import { type AnyActorRef, createActor } from 'xstate';
import { EVENTS } from '../../machines/vocabulary.js';
import { type Chart, FIRST_TIMER } from './chart.js';
import type { Engine, EngineHost, Inspector } from './engine.js';

/** Runs a chart as a live XState actor on the simulated clock. The table serves only to number what it does. */
export class XStateEngine implements Engine {
  state = 0;
  dueNs = Number.POSITIVE_INFINITY;
  dueInput = FIRST_TIMER;
  private readonly actor: AnyActorRef;
  private readonly inputs: string[];
  private readonly indexByValue: Map<string, number>;
  private readonly timersDueNs: number[];

  constructor({ machine, states, timers }: Chart, host: EngineHost, id: string, inspect?: Inspector) {
    this.inputs = [...EVENTS, ...timers.map((timer) => timer.event)];
    this.indexByValue = new Map(states.map((state, index) => [JSON.stringify(state.value), index]));
    this.timersDueNs = timers.map(() => Number.POSITIVE_INFINITY);
    const delays = Object.fromEntries(timers.map(({ delay }, index) => [delay, () => host.delaysNs[index]]));
    const actor = createActor(machine.provide({ delays }), { id, inspect });
    const timerOf = (event: string): number => this.inputs.indexOf(event) - FIRST_TIMER;
    // XState's scheduler, unlike its clock, is told which timer it is given.
    actor.system.scheduler = {
      schedule: (_source, _target, event, delayNs) => {
        this.timersDueNs[timerOf(event.type)] = host.clock.nowNs + delayNs;
      },
      cancel: (_source, event) => {
        this.timersDueNs[timerOf(event)] = Number.POSITIVE_INFINITY;
      },
      cancelAll: () => this.timersDueNs.fill(Number.POSITIVE_INFINITY),
    };
    this.actor = actor.start();
    this.read();
  }

  send(input: number): void {
    if (input >= FIRST_TIMER) this.timersDueNs[input - FIRST_TIMER] = Number.POSITIVE_INFINITY;
    this.actor.send({ type: this.inputs[input] });
    this.read();
  }

  private read(): void {
    this.state = this.indexByValue.get(JSON.stringify(this.actor.getSnapshot().value)) as number;
    this.dueNs = Math.min(...this.timersDueNs);
    this.dueInput = FIRST_TIMER + this.timersDueNs.indexOf(this.dueNs);
  }
}
