import { firstBlockOf, lastBlockOf } from '../cache/blocks.js';
import { InputError } from '../errors.js';
import { EXTENT_BLOCKS, Footprint } from '../workload/footprint.js';
import { replay } from '../workload/replay.js';
import { isPipe } from '../workload/trace.js';
import { Volumes } from '../workload/volumes.js';
import { openWorkload, seedOf, type Workload } from '../workload/workload.js';

/** These fit in 2 GiB. */
const MAX_EXTENTS = 100_000_000;

/** Tells how many distinct blocks the workloads ask for. */
export type FootprintCounter = (workloads: Workload[], blockBytes: number, seed: number) => Promise<number>;

export async function countFootprint(
  workloads: Workload[],
  blockBytes: number,
  seed: number,
  signal?: AbortSignal,
): Promise<number> {
  const once = workloads.find(({ files }) => files.some(isPipe));
  if (once) {
    const problem = 'a cache size in percent reads the trace twice, which a pipe does not allow. Save it to a file.';
    throw new InputError(problem, once.where);
  }
  const context = { volumes: new Volumes(workloads.length), blockBytes, needsTimes: false };
  const footprint = new Footprint(MAX_EXTENTS);
  for (const [index, workload] of workloads.entries()) {
    for await (const batch of replay(openWorkload(workload, seedOf(seed, index)), workload, context)) {
      signal?.throwIfAborted();
      for (let row = 0; row < batch.length; row++)
        footprint.addRun(batch.volume[row], firstBlockOf(batch, row, blockBytes), lastBlockOf(batch, row, blockBytes));
      if (footprint.isExact) continue;
      const limit = `${MAX_EXTENTS / 1e6} million distinct runs of ${EXTENT_BLOCKS} blocks`;
      throw new InputError(`a cache size in percent takes at most ${limit}. Give it in bytes.`, workload.where);
    }
  }
  return footprint.blocks;
}
