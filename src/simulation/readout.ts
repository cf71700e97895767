import { Tally } from '../cache/tally.js';
import type { Computer } from '../hardware/computer.js';
import type { Device } from '../hardware/device.js';
import type { Heat } from '../hardware/heat.js';
import { LatencyMeter } from '../metrics/latency.js';
import { KINDS } from '../parts/kinds.js';
import { partsOf, type Scenario } from '../scenario/scenario.js';
import type { RequestCounts } from './request-counts.js';
import { type DeviceResult, RESULT_VERSION, type Result } from './result.js';
import type { WriteBack } from './write-back.js';

/** The meters of a run that has ended. A run that only counts hits has few of them. */
export interface Readings {
  durationNs: number;
  counts: RequestCounts;
  tally?: Tally;
  latency?: LatencyMeter;
  storageWaitS?: number;
  writeBack?: WriteBack;
  computer?: Computer;
  heat?: Heat;
}

function sum<Item>(items: readonly Item[], of: (item: Item) => number): number {
  return items.reduce((total, item) => total + of(item), 0);
}

function readDevice(device: Device, { computer, heat }: Readings): DeviceResult {
  const states = device.meter.states();
  const workJ = device.measuredWorkJ;
  const gaps = device.chart.timers.length > 0 ? device.manager.figures(device.isIdle) : undefined;
  const temperatureC = heat?.thermometerOf(device)?.figures();
  const port = computer?.ports.find((candidate) => candidate.device === device);
  return {
    id: device.id,
    kind: device.part.kind,
    part: device.part.name,
    energyJ: sum(Object.values(states), (state) => state.energyJ) + workJ,
    workJ,
    // Where a manager was optimal, rounding may leave the difference just under zero.
    aboveOptimumJ: gaps ? Math.max(0, gaps.energyJ - gaps.optimumJ) : 0,
    states,
    transitions: device.meter.transitions(),
    ...(gaps && { gaps }),
    ...(temperatureC && { temperatureC }),
    ...(port && {
      io: { jobs: port.jobsDone, bytes: port.bytesDone, busyS: port.busy.activeS, waitS: port.awaited.activeS },
    }),
  };
}

export function readResult(scenario: Scenario, readings: Readings): Result {
  const { counts, computer, writeBack, latency, storageWaitS = 0, tally = new Tally() } = readings;
  const devices = computer?.devices.map((device) => readDevice(device, readings)) ?? [];
  const byKind = KINDS.map(
    (kind) => [kind, sum(devices, (device) => (device.kind === kind ? device.energyJ : 0))] as const,
  );
  const base = (scenario.settings.base?.power.watts ?? 0) * storageWaitS;
  const activeS = sum(computer?.memory.ranks ?? [], (rank) => rank.transfers.activeS);
  const overlapS = sum(computer?.memory.ranks ?? [], (rank) => rank.transfers.overlapS);
  const parts = Object.entries(partsOf(scenario)).map(([group, part]) => [group, part.figures]);
  return {
    version: RESULT_VERSION,
    ...JSON.parse(JSON.stringify({ scenario: scenario.settings, parts: Object.fromEntries(parts) })),
    durationS: readings.durationNs / 1e9,
    requests: {
      count: counts.count,
      reads: counts.count - counts.writes,
      writes: counts.writes,
      bytes: counts.bytes,
      skipped: counts.skipped,
      unfinished: latency ? counts.count - latency.count : 0,
      latencyS: (latency ?? new LatencyMeter()).figures(),
      storageWaitS,
    },
    cache: { ...tally.figures(), writeBacks: writeBack?.blocksWritten ?? 0, dirty: writeBack?.dirtyCount ?? 0 },
    memory: { activeS, overlapS, transferS: activeS + overlapS },
    energyJ: { total: sum(byKind, ([, energyJ]) => energyJ) + base, ...Object.fromEntries(byKind), base },
    devices,
    warnings: counts.warnings,
  };
}
