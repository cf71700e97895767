import * as z from 'zod';
import { ddrRankMachine } from '../../../machines/ddr-rank.js';
import { count, current, positiveTime, section, size, voltage } from '../../input/schema.js';
import { defineModel } from '../model.js';

/** Every DDR energy formula, by Micron's method: each activity is charged its current above the background. */
export const ddrRank = defineModel({
  kinds: ['rank'],

  figures: (time) => ({
    chips: count,
    clock: positiveTime,
    busWidth: size.prefault('8 B'),
    rowSize: size,
    pages: z.enum(['open', 'closed']),
    voltage,
    current: section({
      IDD0: current,
      IDD2P: current,
      IDD2N: current,
      IDD3N: current,
      IDD4R: current,
      IDD4W: current,
      IDD5: current,
      IDD6: current,
    }),
    timing: section({
      tRAS: time,
      tRP: time,
      tRFC: time,
      tREFI: time,
      powerDownEntry: time,
      powerDownExit: time,
      selfRefreshEntry: time,
      selfRefreshExit: time,
    }),
  }),

  machine({ pages, timing, chips, voltage, current: { IDD2P, IDD2N, IDD3N, IDD5, IDD6 } }) {
    const k = voltage.volts * chips;
    const refreshW = (k * (IDD5.amps - IDD3N.amps) * timing.tRFC.ns) / timing.tREFI.ns;
    const power = {
      prechargedW: k * IDD2N.amps + refreshW,
      rowOpenW: k * IDD3N.amps + refreshW,
      powerDownW: k * IDD2P.amps + refreshW,
      selfRefreshW: k * IDD6.amps,
    };
    return ddrRankMachine({ pages, power, timing });
  },

  work({ chips, clock, busWidth, rowSize, voltage, timing, current }) {
    const k = voltage.volts * chips;
    // Data moves on both edges of the clock.
    const bytesPerS = (2 * busWidth.bytes * 1e9) / clock.ns;
    return {
      bytesPerS,
      latencyNs: 0,
      readJPerByte: (k * (current.IDD4R.amps - current.IDD3N.amps)) / bytesPerS,
      writeJPerByte: (k * (current.IDD4W.amps - current.IDD3N.amps)) / bytesPerS,
      rowBytes: rowSize.bytes,
      rowJ: (k * activateAmpNs(current, timing)) / 1e9,
    };
  },

  fault({ current, timing }) {
    if (timing.tREFI.ns <= timing.tRFC.ns) return ['timing', 'tREFI must be longer than tRFC.'];
    const aboveBackground = {
      'activate energy: IDD0 × tRC is below IDD3N × tRAS + IDD2N × tRP': activateAmpNs(current, timing),
      'read energy: IDD4R is below IDD3N': current.IDD4R.amps - current.IDD3N.amps,
      'write energy: IDD4W is below IDD3N': current.IDD4W.amps - current.IDD3N.amps,
      'refresh energy: IDD5 is below IDD3N': current.IDD5.amps - current.IDD3N.amps,
    };
    const negative = Object.entries(aboveBackground).find(([, value]) => value < 0);
    return negative && ['current', `these figures give a negative ${negative[0]}. Check them against the datasheet.`];
  },
});

/** The charge of opening and closing one row, above the background current that flows meanwhile. */
function activateAmpNs(
  { IDD0, IDD2N, IDD3N }: Record<'IDD0' | 'IDD2N' | 'IDD3N', { amps: number }>,
  { tRAS, tRP }: Record<'tRAS' | 'tRP', { ns: number }>,
): number {
  return IDD0.amps * (tRAS.ns + tRP.ns) - IDD3N.amps * tRAS.ns - IDD2N.amps * tRP.ns;
}
