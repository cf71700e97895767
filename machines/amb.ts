import { type AnyStateMachine, setup } from 'xstate';
import { type Power, types } from './vocabulary.js';

export interface AmbFigures {
  power: { static: Power; staticLast: Power; local: Power; forwarding: Power };
}

/**
 * The Advanced Memory Buffer of an FB-DIMM. Its own DIMM's traffic and the traffic that it passes on each add a term
 * to its static power. The last AMB of a channel drives no further link, and draws less.
 */
export function ambMachine({ power }: AmbFigures, lastInChannel: boolean): AnyStateMachine {
  return setup({ types }).createMachine({
    id: 'amb',
    tags: ['ready'],
    meta: { powerW: lastInChannel ? power.staticLast.watts : power.static.watts },
    initial: 'idle',
    states: {
      idle: { on: { READ: 'local', WRITE: 'local', FORWARD: 'forwarding' } },
      local: { meta: { powerW: power.local.watts }, on: { IDLE: 'idle', FORWARD: 'localAndForwarding' } },
      forwarding: {
        meta: { powerW: power.forwarding.watts },
        on: { READ: 'localAndForwarding', WRITE: 'localAndForwarding', FORWARD_END: 'idle' },
      },
      localAndForwarding: {
        meta: { powerW: power.local.watts + power.forwarding.watts },
        on: { IDLE: 'forwarding', FORWARD_END: 'local' },
      },
    },
  });
}
