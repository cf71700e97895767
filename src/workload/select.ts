import { InputError } from '../errors.js';
import { quote, suggest } from '../input/spelling.js';
import { RequestBatch, VOLUME_MASK } from './batch.js';
import type { Reading } from './reading.js';
import type { TraceOptions } from './trace-options.js';

const SHOWN_VOLUMES = 20;

/** The requests that `select` asks for, as if the trace held no others: from time 0, and with only their volumes. */
export async function* selected(
  source: AsyncIterable<RequestBatch>,
  select: NonNullable<TraceOptions['select']>,
  reading: Reading,
  where: string,
): AsyncGenerator<RequestBatch> {
  const { from, to, requests = Number.POSITIVE_INFINITY } = select;
  const [fromNs, toNs] = [from?.ns ?? 0, to?.ns ?? Number.POSITIVE_INFINITY];
  const wanted = select.volumes && new Set(select.volumes.map(String));
  const chosen = new RequestBatch(4096);
  /** By the trace's number for a volume: its new number, or -1 if it is not wanted. */
  const numbers: number[] = [];
  let taken = 0;
  let firstNs: number | undefined;
  let lastNs = 0;

  for await (const batch of source) {
    const { timeNs, volume, volumeNames } = batch;
    if (!batch.isTimed && (from || to)) throw new InputError('the trace has no times. Select by "requests".', where);
    let row = 0;
    for (; row < batch.length && taken < requests && timeNs[row] < toNs; row++) {
      lastNs = timeNs[row];
      if (lastNs < fromNs) continue;
      const old = volume[row] & VOLUME_MASK;
      numbers[old] ??= wanted?.has(volumeNames[old]) === false ? -1 : chosen.volumeNames.push(volumeNames[old]) - 1;
      if (numbers[old] < 0) continue;
      firstNs ??= lastNs;
      volume[row] += numbers[old] - old;
      chosen.pushRowOf(batch, row);
      taken++;
    }
    const isEnd = row < batch.length || batch.progress === 1;
    const absent = isEnd ? [...(wanted ?? [])].find((name) => !chosen.volumeNames.includes(name)) : undefined;
    if (absent !== undefined && batch.progress === 1 && !volumeNames.includes(absent)) {
      const cure = suggest(absent, volumeNames.slice(0, SHOWN_VOLUMES));
      throw new InputError(`the trace has no volume ${quote(absent)}. ${cure}`, where);
    }
    if (absent !== undefined) reading.warn(`the selection has no request on volume ${quote(absent)}.`);
    if (isEnd && taken === 0) {
      throw new InputError(`the selection holds no request. The trace was read up to ${lastNs / 1e9} s.`, where);
    }
    if (isEnd && taken < requests && select.requests)
      reading.warn(`only ${taken} of the ${requests} requests are there.`);
    chosen.shift(-(firstNs ?? 0));
    chosen.isTimed = batch.isTimed;
    chosen.progress = isEnd ? 1 : batch.progress;
    yield chosen;
    if (isEnd) return;
    chosen.clear();
  }
}
