import { type AnyStateMachine, setup } from 'xstate';
import { TIMEOUT, type Time, types } from './vocabulary.js';

export interface DdrRankFigures {
  pages: 'open' | 'closed';
  /** Background power. Each but `selfRefreshW` includes the refreshes that the controller sends. */
  power: { prechargedW: number; rowOpenW: number; powerDownW: number; selfRefreshW: number };
  timing: { tREFI: Time; powerDownEntry: Time; powerDownExit: Time; selfRefreshEntry: Time; selfRefreshExit: Time };
}

/** A rank of DDR SDRAM. Bursts and row openings go by the work, so they are charged outside the chart. */
export function ddrRankMachine({ pages, power, timing }: DdrRankFigures): AnyStateMachine {
  const precharged = { powerW: power.prechargedW };
  const rowOpen = { powerW: power.rowOpenW };
  const work = { READ: 'read', WRITE: 'write' };
  const done = [{ guard: 'openPages' as const, target: 'rowOpen' }, { target: 'precharged' }];
  return setup({
    types,
    guards: { openPages: () => pages === 'open' },
    delays: {
      powerDown: TIMEOUT,
      selfRefresh: TIMEOUT,
      // A refresh closes every row, and the next one is half an interval away on average.
      nextRefresh: timing.tREFI.ns / 2,
      powerDownEntry: timing.powerDownEntry.ns,
      powerDownExit: timing.powerDownExit.ns,
      selfRefreshEntry: timing.selfRefreshEntry.ns,
      selfRefreshExit: timing.selfRefreshExit.ns,
    },
  }).createMachine({
    id: 'ddr-rank',
    initial: 'precharged',
    states: {
      precharged: {
        tags: ['ready'],
        meta: precharged,
        on: work,
        after: { powerDown: 'enteringPowerDown', selfRefresh: 'enteringSelfRefresh' },
      },
      read: { tags: ['ready'], meta: rowOpen, on: { WRITE: 'write', IDLE: done } },
      write: { tags: ['ready'], meta: rowOpen, on: { READ: 'read', IDLE: done } },
      rowOpen: { tags: ['ready'], meta: rowOpen, on: work, after: { nextRefresh: 'precharged' } },

      enteringPowerDown: { meta: precharged, after: { powerDownEntry: 'powerDown' } },
      powerDown: {
        meta: { powerW: power.powerDownW },
        on: { WAKE: 'leavingPowerDown' },
        after: { selfRefresh: 'leavingForSelfRefresh' },
      },
      leavingPowerDown: { meta: precharged, after: { powerDownExit: 'precharged' } },
      // A powered-down rank takes no command, so it must come up before it can be told to refresh itself.
      leavingForSelfRefresh: { meta: precharged, after: { powerDownExit: 'enteringSelfRefresh' } },

      enteringSelfRefresh: { meta: precharged, after: { selfRefreshEntry: 'selfRefresh' } },
      selfRefresh: { meta: { powerW: power.selfRefreshW }, on: { WAKE: 'leavingSelfRefresh' } },
      leavingSelfRefresh: { meta: precharged, after: { selfRefreshExit: 'precharged' } },
    },
  });
}
