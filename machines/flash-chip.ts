import { type AnyStateMachine, setup } from 'xstate';
import { type Power, types } from './vocabulary.js';

export interface FlashChipFigures {
  power: { idle: Power; read: Power; program: Power; erase: Power };
}

/** A raw NAND or NOR chip. It does one thing at a time, so a program or an erase blocks reads. */
export function flashChipMachine({ power }: FlashChipFigures): AnyStateMachine {
  return setup({ types }).createMachine({
    id: 'flash-chip',
    tags: ['ready'],
    initial: 'idle',
    states: {
      idle: { meta: { powerW: power.idle.watts }, on: { READ: 'read', WRITE: 'program', ERASE: 'erase' } },
      read: { meta: { powerW: power.read.watts }, on: { WRITE: 'program', ERASE: 'erase', IDLE: 'idle' } },
      program: { meta: { powerW: power.program.watts }, on: { READ: 'read', ERASE: 'erase', IDLE: 'idle' } },
      erase: { meta: { powerW: power.erase.watts }, on: { READ: 'read', WRITE: 'program', IDLE: 'idle' } },
    },
  });
}
