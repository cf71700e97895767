import { Queue } from '../kernel/queue.js';
import { isKind } from '../parts/part.js';
import type { Group, Scenario } from '../scenario/scenario.js';
import { type Chassis, Device } from './device.js';
import { DiskService } from './disk-service.js';
import { Elevator } from './elevator.js';
import type { Job, JobListener } from './job.js';
import { buildMemory, type Memory } from './memory.js';
import { Pipe } from './pipe.js';
import { Port, type PortParts } from './port.js';
import { FixedService, INSTANT } from './service.js';

/** 133 MHz PCI-X. Each device has one to itself unless the scenario names a shared bus. */
const OWN_BUS_BYTES_PER_S = 1.064e9;

/** The hardware of a scenario, joined up. */
export interface Computer {
  /** Ranks, AMBs, DMA channels, storage and network, in that order. */
  devices: Device[];
  memory: Memory;
  /** By group. */
  storage: Port[][];
  /** The NICs or, if there are none, the local program. */
  network: Port[];
  ports: Port[];
}

function serviceOf({ part }: Group): Pick<PortParts, 'service' | 'queue' | 'packetBytes'> {
  if (!isKind(part, 'disk')) {
    const packetBytes = isKind(part, 'nic') ? part.figures.packetSize?.bytes : undefined;
    return { service: new FixedService(part.figures), queue: new Queue<Job>(), packetBytes };
  }
  const { rpm, order, capacity } = part.figures;
  return {
    service: rpm ? new DiskService(part.figures) : new FixedService(part.figures),
    queue: order === 'elevator' ? new Elevator(capacity?.bytes ?? Number.POSITIVE_INFINITY) : new Queue<Job>(),
  };
}

export function buildComputer(scenario: Scenario, chassis: Chassis, listener: JobListener): Computer {
  const memory = scenario.memory ? buildMemory(scenario.memory, chassis) : { ranks: [], dimms: [] };
  const buses = scenario.settings.buses?.map(({ name, bandwidth }) => ({
    name,
    pipe: new Pipe(`bus ${name}`, bandwidth.bytesPerS),
  }));
  const dmaPart = scenario.memory?.dma;
  let channels = 0;

  const portsOf = (group: Group): Port[] =>
    Array.from({ length: group.count }, (_, index) => {
      const name = `${group.name}${index}`;
      const parts = {
        name,
        device: new Device(name, group.part, chassis),
        dma: dmaPart && new Device(`dma${channels++}`, dmaPart, chassis),
        bus: buses?.find((bus) => bus.name === group.bus)?.pipe ?? new Pipe(`the bus of ${name}`, OWN_BUS_BYTES_PER_S),
        ...serviceOf(group),
      };
      return new Port(parts, chassis.timeline, listener);
    });

  const storage = scenario.storage.map(portsOf);
  const network = scenario.network.flatMap(portsOf);
  if (network.length === 0) {
    network.push(
      new Port({ name: 'the local program', service: INSTANT, queue: new Queue<Job>() }, chassis.timeline, listener),
    );
  }
  const ports = [...storage.flat(), ...network];
  const devices = [
    ...memory.ranks.map((rank) => rank.device),
    ...memory.dimms.map((dimm) => dimm.amb),
    ...ports.map((port) => port.dma),
    ...ports.map((port) => port.device),
  ].filter((device) => device !== undefined);
  return { devices, memory, storage, network, ports };
}
