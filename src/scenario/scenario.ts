import type { CacheSetup } from '../cache/setup.js';
import type { Document } from '../input/document.js';
import type { Part } from '../parts/part.js';
import type { Workload } from '../workload/workload.js';
import type { FlashCacheSetup } from './flash-cache.js';
import type { Settings } from './schema.js';

export type PortKind = 'disk' | 'flash' | 'nic';

/** Like devices that share a job. Their ids are the group's name and a number from 0. */
export interface Group {
  name: string;
  part: Part<PortKind>;
  count: number;
  /** The name of a shared bus. */
  bus?: string;
}

export interface StorageGroup extends Group {
  /** Infinite if each volume has one device. */
  stripeBytes: number;
}

export interface MemorySetup {
  rank: Part<'rank'>;
  ranks: number;
  amb?: Part<'amb'>;
  dma?: Part<'dma'>;
}

/** A scenario that has been checked, with its parts loaded and its defaults filled in. */
export interface Scenario {
  /** Prints in JSON as a scenario file that gives the same run. */
  settings: Settings;
  document: Document;
  workloads: Workload[];
  cache?: CacheSetup;
  flashCache?: FlashCacheSetup;
  memory?: MemorySetup;
  storage: StorageGroup[];
  network: Group[];
}

export function hasHardware({ memory, storage, network, settings }: Scenario): boolean {
  return memory !== undefined || storage.length > 0 || network.length > 0 || settings.cpu !== undefined;
}

/** Every part in use, by the name of its group. */
export function partsOf({ memory, storage, network, flashCache }: Scenario): Record<string, Part> {
  const groups = [...storage, ...network].map(({ name, part }) => [name, part]);
  const inMemory = [
    ['rank', memory?.rank],
    ['amb', memory?.amb],
    ['dma', memory?.dma],
  ];
  const inFlash = [
    ['flashChip', flashCache?.chip],
    ['flashController', flashCache?.controller],
  ];
  return Object.fromEntries([...inMemory, ...groups, ...inFlash].filter(([, part]) => part));
}
