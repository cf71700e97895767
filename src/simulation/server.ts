import { buildComputer, type Computer } from '../hardware/computer.js';
import type { Chassis } from '../hardware/device.js';
import { Heat } from '../hardware/heat.js';
import type { Scheduler } from '../kernel/scheduler.js';
import type { Scenario } from '../scenario/scenario.js';
import type { Volumes } from '../workload/volumes.js';
import { FlashTier } from './flash-tier.js';
import { Flusher } from './flusher.js';
import { IoPath } from './io-path.js';
import { Jobs } from './jobs.js';
import { blockBytesOf } from './sources.js';
import { Storage } from './storage.js';
import { WriteBack } from './write-back.js';

/** The hardware of a scenario and the software path over it, joined up. */
export class Server {
  readonly jobs: Jobs;
  readonly computer: Computer;
  readonly heat: Heat | undefined;
  readonly storage: Storage | undefined;
  readonly flash: FlashTier | undefined;
  readonly writeBack: WriteBack | undefined;
  readonly path: IoPath;

  constructor(
    scenario: Scenario,
    chassis: Chassis & { timeline: Scheduler },
    volumes: Volumes,
    warn: (warning: string) => void,
  ) {
    const { timeline } = chassis;
    const { thermal, pageCache } = scenario.settings;
    const frames = scenario.cache?.frames ?? 0;
    const blockBytes = blockBytesOf(scenario);
    const jobs = new Jobs(frames, timeline);
    const computer = buildComputer(scenario, chassis, jobs);
    jobs.placeFrames(computer.memory.ranks);

    const storage =
      scenario.storage.length > 0 ? new Storage(scenario.storage, computer.storage, volumes, jobs, warn) : undefined;
    const flash =
      scenario.flashCache &&
      storage &&
      computer.flash &&
      new FlashTier(scenario.flashCache, computer.flash, storage, jobs);
    const backing = flash ?? storage;
    const writeBack = scenario.cache?.write === 'back' ? new WriteBack(frames, blockBytes, backing) : undefined;
    const flusher =
      pageCache &&
      writeBack &&
      new Flusher(pageCache, frames, writeBack, (volume) => storage?.groupOf(volume) ?? 0, timeline);
    if (flusher)
      for (const [group, ports] of computer.storage.entries())
        for (const port of ports) port.hadToWake = () => flusher.woke(group);

    this.jobs = jobs;
    this.computer = computer;
    this.heat = thermal && scenario.memory && new Heat(computer.memory.dimms, thermal.ambient.celsius, timeline);
    this.storage = storage;
    this.flash = flash;
    this.writeBack = writeBack;
    this.path = new IoPath({
      jobs,
      network: computer.network,
      storage,
      backing,
      writeBack,
      flusher,
      frames,
      blockBytes,
    });
  }

  /** The warm-up is over. */
  resetMeters(): void {
    const { devices, ports, memory } = this.computer;
    this.heat?.resetMeters();
    for (const component of [...devices, ...ports]) component.resetMeters();
    for (const rank of memory.ranks) rank.transfers.reset();
    this.jobs.storageWaits.reset();
    this.flash?.meter.reset();
    if (this.writeBack) this.writeBack.blocksWritten = 0;
  }

  /** Brings every meter up to the present. */
  settle(): void {
    for (const device of this.computer.devices) device.settle();
    this.heat?.sample();
  }
}
