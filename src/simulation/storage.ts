import type { Job, JobOwner } from '../hardware/job.js';
import type { Port } from '../hardware/port.js';
import type { StorageGroup } from '../scenario/scenario.js';
import { READ } from '../statechart/chart.js';
import { VOLUME_MASK } from '../workload/batch.js';
import type { Volumes } from '../workload/volumes.js';
import type { Jobs } from './jobs.js';

/** Multiples of this leave each new volume in the widest gap between the earlier ones. */
const GOLDEN_SHARE = 0.6180339887;
const NOMINAL_CAPACITY = 2 ** 44;

/** Whatever holds the blocks under the cache. Transfers are gathered into jobs until `launch`. */
export interface Backing {
  /** `input` is READ or WRITE. */
  transfer(owner: JobOwner, input: number, volume: number, offset: number, bytes: number, frame: number): void;
  launch(): void;
}

interface Layout {
  name: string;
  ports: Port[];
  stripeBytes: number;
  capacity: number | undefined;
  hasWrapped: boolean;
}

/** Stripes go round the devices, each volume from a device of its own. */
function portAt(ports: Port[], stripe: number, volumePlace: number): Port {
  const turn = stripe + volumePlace;
  // The remainder of a float is slow, and only huge addresses need it.
  return ports[turn < 2 ** 31 ? (turn | 0) % ports.length : turn % ports.length];
}

/** Finds the device and the place of each byte, and joins transfers that are adjacent there into one job. */
export class Storage implements Backing {
  /** The jobs since the last launch. */
  readonly gathered: Job[] = [];
  private readonly layouts: Layout[];

  constructor(
    groups: StorageGroup[],
    ports: Port[][],
    private readonly volumes: Volumes,
    private readonly jobs: Jobs,
    private readonly warn: (warning: string) => void,
  ) {
    this.layouts = groups.map(({ name, stripeBytes, part: { figures } }, index) => ({
      name,
      ports: ports[index],
      stripeBytes: ports[index].length === 1 ? Number.POSITIVE_INFINITY : stripeBytes,
      capacity: 'capacity' in figures ? figures.capacity?.bytes : undefined,
      hasWrapped: false,
    }));
  }

  groupOf(volume: number): number {
    return this.volumes.groupOf[volume & VOLUME_MASK];
  }

  /** A name that stays the same from run to run. */
  nameOf(volume: number): string {
    return `${this.layouts[this.groupOf(volume)].name}/${this.volumes.names[volume & VOLUME_MASK]}`;
  }

  /** As `transfer`, and returns the jobs that carry it. */
  jobsFor(owner: JobOwner, input: number, volume: number, offset: number, bytes: number, frame: number): Job[] {
    const carriers: Job[] = [];
    this.transfer(owner, input, volume, offset, bytes, frame, carriers);
    return [...new Set(carriers)];
  }

  /** The port that holds a byte of a volume. */
  portOf(volume: number, offset: number): Port {
    const { ports, stripeBytes } = this.layouts[this.groupOf(volume)];
    return portAt(ports, Math.floor(offset / stripeBytes), this.volumes.placeInGroup[volume & VOLUME_MASK]);
  }

  transfer(
    owner: JobOwner,
    input: number,
    volume: number,
    offset: number,
    bytes: number,
    frame: number,
    carriers?: Job[],
  ): void {
    const layout = this.layouts[this.groupOf(volume)];
    const place = this.volumes.placeInGroup[volume & VOLUME_MASK];
    const { ports, stripeBytes, capacity } = layout;
    const isStriped = stripeBytes !== Number.POSITIVE_INFINITY;
    const neighbours = isStriped ? place : Math.floor(place / ports.length);
    const volumeStart =
      neighbours === 0
        ? 0
        : 4096 * Math.floor((((neighbours * GOLDEN_SHARE) % 1) * (capacity ?? NOMINAL_CAPACITY)) / 4096);
    let stripe = Math.floor(offset / stripeBytes);
    let within = isStriped ? Math.max(0, Math.min(stripeBytes - 1, offset - stripe * stripeBytes)) : offset;
    for (let left = bytes; left > 0; stripe++, within = 0) {
      const piece = Math.min(left, stripeBytes - within);
      const row = Math.floor(stripe / ports.length);
      const port = portAt(ports, stripe, place);
      const onDevice = isStriped ? row * stripeBytes + within : within;
      if (capacity !== undefined && onDevice + piece > capacity && !layout.hasWrapped) this.warnOfWrap(layout);
      let job = port.growingJob;
      if (!job || job.address + job.bytes !== volumeStart + onDevice || job.owner !== owner || job.input !== input) {
        job = this.jobs.open(port, owner, input, input === READ, true);
        job.address = volumeStart + onDevice;
        port.growingJob = job;
        this.gathered.push(job);
      }
      this.jobs.addSegment(job, frame, piece);
      carriers?.push(job);
      left -= piece;
    }
  }

  launch(): void {
    const { gathered } = this;
    if (gathered.length === 0) return;
    for (let i = 0; i < gathered.length; i++) {
      gathered[i].port.growingJob = undefined;
      this.jobs.unblock(gathered[i]);
    }
    while (gathered.length > 0) gathered.pop();
  }

  private warnOfWrap(layout: Layout): void {
    layout.hasWrapped = true;
    this.warn(
      `the workload has addresses past the capacity of "${layout.name}". They wrap round for the seek; the cache sees them as they are.`,
    );
  }
}
