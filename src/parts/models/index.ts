import { ambMachine } from '../../../machines/amb.js';
import { diskMachine } from '../../../machines/disk.js';
import { dmaMachine } from '../../../machines/dma.js';
import { nicMachine } from '../../../machines/nic.js';
import { power, section } from '../../input/schema.js';
import { defineModel, type Model, move } from '../model.js';
import { ddrRank } from './ddr-rank.js';

/** The built-in charts, by the name that a part gives under `machine`. */
export const MODELS: Record<string, Model> = {
  'ddr-rank': ddrRank,
  amb: defineModel({
    kinds: ['amb'],
    figures: () => ({ power: section({ static: power, staticLast: power, local: power, forwarding: power }) }),
    machine: ambMachine,
  }),
  dma: defineModel({
    kinds: ['dma'],
    figures: () => ({ power: section({ active: power, idle: power }) }),
    machine: dmaMachine,
  }),
  disk: defineModel({
    kinds: ['disk'],
    figures: (time) => ({
      power: section({ active: power, idle: power, standby: power }),
      spinDown: move(time),
      spinUp: move(time),
    }),
    machine: (figures) => diskMachine(figures),
  }),
  nic: defineModel({
    kinds: ['nic'],
    figures: (time) => ({ power: section({ active: power, lowPowerIdle: power }), sleepTime: time, wakeTime: time }),
    machine: (figures) => nicMachine(figures),
  }),
};
