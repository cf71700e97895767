import { type AnyStateMachine, setup } from 'xstate';
import { type Power, TIMEOUT, type Time, types } from './vocabulary.js';

export const RDRAM_MOVES = [
  'activeToStandby',
  'activeToNap',
  'activeToPowerDown',
  'standbyToActive',
  'napToActive',
  'powerDownToActive',
  'standbyToNap',
  'napToPowerDown',
] as const;
export type RdramMove = (typeof RDRAM_MOVES)[number];

export interface RdramFigures {
  power: { active: Power; standby: Power; nap: Power; powerDown: Power };
  moves: Record<RdramMove, { power: Power; time: Time }>;
}

/**
 * A Rambus DRAM chip. Each timeout counts from the entry to the state that it leaves. Finite timeouts step the chip
 * down state by state; one timeout of 0 with the others off is a static policy.
 */
export function rdramMachine({ power, moves }: RdramFigures): AnyStateMachine {
  const moveTimes = Object.fromEntries(RDRAM_MOVES.map((name) => [name, moves[name].time.ns]));
  const move = (name: RdramMove, target: string): object => ({
    meta: { powerW: moves[name].power.watts },
    after: { [name]: target },
  });
  return setup({
    types,
    delays: { standby: TIMEOUT, nap: TIMEOUT, powerDown: TIMEOUT, ...moveTimes },
  }).createMachine({
    id: 'rdram',
    initial: 'active',
    states: {
      active: {
        tags: ['ready'],
        meta: { powerW: power.active.watts },
        on: { READ: 'transferring', WRITE: 'transferring' },
        after: { standby: 'activeToStandby', nap: 'activeToNap', powerDown: 'activeToPowerDown' },
      },
      transferring: { tags: ['ready'], meta: { powerW: power.active.watts }, on: { IDLE: 'active' } },
      standby: {
        meta: { powerW: power.standby.watts },
        on: { WAKE: 'standbyToActive' },
        after: { nap: 'standbyToNap' },
      },
      nap: { meta: { powerW: power.nap.watts }, on: { WAKE: 'napToActive' }, after: { powerDown: 'napToPowerDown' } },
      powerDown: { meta: { powerW: power.powerDown.watts }, on: { WAKE: 'powerDownToActive' } },

      activeToStandby: move('activeToStandby', 'standby'),
      activeToNap: move('activeToNap', 'nap'),
      activeToPowerDown: move('activeToPowerDown', 'powerDown'),
      standbyToNap: move('standbyToNap', 'nap'),
      napToPowerDown: move('napToPowerDown', 'powerDown'),
      standbyToActive: move('standbyToActive', 'active'),
      napToActive: move('napToActive', 'active'),
      powerDownToActive: move('powerDownToActive', 'active'),
    },
  });
}
