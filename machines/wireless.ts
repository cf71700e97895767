import { type AnyStateMachine, setup } from 'xstate';
import { type Move, type Power, TIMEOUT, types } from './vocabulary.js';

type ModePower = { idle: Power; receive: Power; send: Power };

export interface WirelessFigures {
  /** A card that leads to remote storage receives what is read. One that serves clients sends it. */
  reads: 'received' | 'sent';
  power: { psm: ModePower; cam: ModePower };
  toCam: Move;
  toPsm: Move;
}

/** An 802.11 card. It serves a lone packet in power-saving mode, and goes to continuously aware mode for more. */
export function wirelessMachine({ reads, power, toCam, toPsm }: WirelessFigures): AnyStateMachine {
  const [receive, send] = reads === 'received' ? ['READ', 'WRITE'] : ['WRITE', 'READ'];
  const mode = (draws: ModePower, whenIdle: { on?: object; after?: object }): object => ({
    tags: ['ready'],
    initial: 'idle',
    states: {
      idle: {
        ...whenIdle,
        meta: { powerW: draws.idle.watts },
        on: { [receive]: 'receiving', [send]: 'sending', ...whenIdle.on },
      },
      receiving: { meta: { powerW: draws.receive.watts }, on: { [send]: 'sending', IDLE: 'idle' } },
      sending: { meta: { powerW: draws.send.watts }, on: { [receive]: 'receiving', IDLE: 'idle' } },
    },
  });
  return setup({ types, delays: { psm: TIMEOUT, toCam: toCam.time.ns, toPsm: toPsm.time.ns } }).createMachine({
    id: 'wireless',
    initial: 'psm',
    states: {
      psm: mode(power.psm, { on: { BURST: '#wireless.enteringCam' } }),
      enteringCam: { meta: { energyJ: toCam.energy.joules }, after: { toCam: 'cam' } },
      cam: mode(power.cam, { after: { psm: '#wireless.enteringPsm' } }),
      enteringPsm: { meta: { energyJ: toPsm.energy.joules }, after: { toPsm: 'psm' } },
    },
  });
}
