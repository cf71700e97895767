import { type AnyStateMachine, setup } from 'xstate';
import { type Power, types } from './vocabulary.js';

export interface DmaFigures {
  power: { active: Power; idle: Power };
}

/** A DMA channel: active while it carries a transfer. */
export function dmaMachine({ power }: DmaFigures): AnyStateMachine {
  return setup({ types }).createMachine({
    id: 'dma',
    initial: 'idle',
    states: {
      idle: { tags: ['ready'], meta: { powerW: power.idle.watts }, on: { READ: 'active', WRITE: 'active' } },
      active: { tags: ['ready'], meta: { powerW: power.active.watts }, on: { IDLE: 'idle' } },
    },
  });
}
