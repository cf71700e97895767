import { type AnyStateMachine, setup } from 'xstate';
import { type Move, type Power, TIMEOUT, types } from './vocabulary.js';

export interface DiskFigures {
  power: { active: Power; idle: Power; standby: Power };
  spinDown: Move;
  spinUp: Move;
}

/** A hard disk that spins down when idle. Neither move can be cut short. */
export function diskMachine({ power, spinDown, spinUp }: DiskFigures): AnyStateMachine {
  return setup({
    types,
    delays: { standby: TIMEOUT, spinDown: spinDown.time.ns, spinUp: spinUp.time.ns },
  }).createMachine({
    id: 'disk',
    initial: 'idle',
    states: {
      idle: {
        tags: ['ready'],
        meta: { powerW: power.idle.watts },
        on: { READ: 'active', WRITE: 'active' },
        after: { standby: 'spinningDown' },
      },
      active: { tags: ['ready'], meta: { powerW: power.active.watts }, on: { IDLE: 'idle' } },
      spinningDown: { meta: { energyJ: spinDown.energy.joules }, after: { spinDown: 'standby' } },
      standby: { meta: { powerW: power.standby.watts }, on: { WAKE: 'spinningUp' } },
      spinningUp: { meta: { energyJ: spinUp.energy.joules }, after: { spinUp: 'idle' } },
    },
  });
}
