import { Subject } from 'rxjs';
import { Alarm } from '../kernel/alarm.js';
import type { Scheduler } from '../kernel/scheduler.js';
import { Thermometer } from '../metrics/temperature.js';
import type { FiguresOf } from '../parts/kinds.js';
import { leftAlone } from '../statechart/sleep.js';
import type { Device } from './device.js';
import type { Dimm } from './memory.js';

/** Power is averaged over at most this share of a time constant, which moves a peak by under 0.1% of its step. */
const STEPS_PER_TIME_CONSTANT = 1000;

export interface TemperatureSample {
  timeNs: number;
  device: string;
  celsius: number;
}

/** The ranks of a DIMM, or its AMB: devices that share a temperature. */
interface Body {
  devices: Device[];
  figures: FiguresOf<'rank'>['thermal'];
  thermometer?: Thermometer;
  spentJ: number;
  powerW: number;
}

/** The temperature of each DIMM's DRAM and AMB, by equations 1 to 3 of Yue et al. (MSST 2010). */
export class Heat {
  readonly samples$ = new Subject<TemperatureSample>();
  private readonly pairs: [dram: Body, amb: Body][];
  private readonly bodies: Body[];
  private readonly stepNs: number;
  private readonly alarm = new Alarm(() => this.ring(), 'background');
  private sampledNs = 0;

  constructor(
    dimms: Dimm[],
    private readonly ambientC: number,
    private readonly scheduler: Scheduler,
  ) {
    const bodyOf = (devices: Device[]): Body => ({
      devices,
      figures: (devices[0]?.part.figures as Partial<FiguresOf<'rank'>> | undefined)?.thermal,
      spentJ: 0,
      powerW: devices.reduce((sum, device) => sum + leftAlone(device.chart, 0).powerW, 0),
    });
    this.pairs = dimms.map(({ ranks, amb }) => [bodyOf(ranks.map((rank) => rank.device)), bodyOf(amb ? [amb] : [])]);
    this.bodies = this.pairs.flat();
    for (const [body, other] of this.pairs.flatMap(([dram, amb]) => [
      [dram, amb],
      [amb, dram],
    ])) {
      body.thermometer = body.figures && new Thermometer(this.steadyC(body, other), body.figures.timeConstant.ns);
    }
    const timeConstants = this.bodies.map((body) => body.thermometer?.timeConstantNs ?? Number.POSITIVE_INFINITY);
    this.stepNs = Math.max(1, Math.min(...timeConstants) / STEPS_PER_TIME_CONSTANT);
    this.book(0);
  }

  thermometerOf(device: Device): Thermometer | undefined {
    return this.bodies.find((body) => body.devices.includes(device))?.thermometer;
  }

  /** Brings every temperature up to now, at the mean power since the last time. */
  sample(): void {
    const spanNs = this.scheduler.nowNs - this.sampledNs;
    this.sampledNs = this.scheduler.nowNs;
    if (spanNs > 0) {
      for (const body of this.bodies) {
        let spentJ = 0;
        for (const device of body.devices) {
          device.settle();
          spentJ += device.meter.spentByNowJ + device.workJ;
        }
        body.powerW = ((spentJ - body.spentJ) * 1e9) / spanNs;
        body.spentJ = spentJ;
      }
      for (const [dram, amb] of this.pairs) {
        dram.thermometer?.advance(spanNs, this.steadyC(dram, amb));
        amb.thermometer?.advance(spanNs, this.steadyC(amb, dram));
      }
    }
    if (this.samples$.observed) this.publish();
  }

  resetMeters(): void {
    this.sample();
    for (const body of this.bodies) body.thermometer?.reset();
  }

  private steadyC({ figures, powerW }: Body, other: Body): number {
    return (
      this.ambientC +
      (figures?.resistance.celsiusPerW ?? 0) * powerW +
      (figures?.coupling?.celsiusPerW ?? 0) * other.powerW
    );
  }

  /** Power is constant until the next work or timer, so a quiet stretch is one step however long it is. */
  private ring(): void {
    this.sample();
    let changeNs = this.scheduler.nextWorkNs;
    for (const body of this.bodies) {
      for (const device of body.devices) {
        device.settleFully();
        changeNs = Math.min(changeNs, device.nextTimerNs);
      }
    }
    this.book(Math.max(changeNs, this.scheduler.nowNs + this.stepNs));
  }

  private book(dueNs: number): void {
    this.alarm.dueNs = dueNs;
    this.scheduler.alarms.next(this.alarm);
  }

  private publish(): void {
    for (const { devices, thermometer } of this.bodies) {
      if (!thermometer) continue;
      for (const { id } of devices)
        this.samples$.next({ timeNs: this.sampledNs, device: id, celsius: thermometer.celsius });
    }
  }
}
