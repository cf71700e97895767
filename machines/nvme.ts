import { type AnyStateMachine, createMachine } from 'xstate';
import { type Power, TIMEOUT, type Time } from './vocabulary.js';

export interface NvmeFigures {
  power: { active: Power; idle: Power };
  /** The non-operational power states, shallowest first. Each has a timeout of its own name. */
  sleepStates: { name: string; power: Power; entry: Time; exit: Time }[];
}

/**
 * An NVMe drive with autonomous power state transitions. The timeouts chain: each counts from the entry to the state
 * before it. A drive's table gives no power for its moves, so they draw idle power.
 */
export function nvmeMachine({ power, sleepStates }: NvmeFigures): AnyStateMachine {
  const awake = { powerW: power.idle.watts };
  const timeoutsFrom = (depth: number): object =>
    Object.fromEntries(sleepStates.slice(depth).map(({ name }) => [name, `${name}Entry`]));
  const sleeping = sleepStates.flatMap(({ name, power }, depth) => [
    [`${name}Entry`, { meta: awake, after: { [`${name}Entry`]: name } }],
    [name, { meta: { powerW: power.watts }, on: { WAKE: `${name}Exit` }, after: timeoutsFrom(depth + 1) }],
    [`${name}Exit`, { meta: awake, after: { [`${name}Exit`]: 'idle' } }],
  ]);
  const delays = sleepStates.flatMap(({ name, entry, exit }) => [
    [name, TIMEOUT],
    [`${name}Entry`, entry.ns],
    [`${name}Exit`, exit.ns],
  ]);
  return createMachine(
    {
      id: 'nvme',
      initial: 'idle',
      states: {
        idle: { tags: ['ready'], meta: awake, on: { READ: 'active', WRITE: 'active' }, after: timeoutsFrom(0) },
        active: { tags: ['ready'], meta: { powerW: power.active.watts }, on: { IDLE: 'idle' } },
        ...Object.fromEntries(sleeping),
      },
    },
    { delays: Object.fromEntries(delays) },
  );
}
