import type { PolicyDefinition } from '../cache/policy.js';
import { type Document, errorAt } from '../input/document.js';
import { suggest } from '../input/spelling.js';
import { formatSi } from '../metrics/format.js';
import { resolveDirectory, resolvePolicy } from './cache.js';
import { type Group, PARITY_SLICE_BYTES, type StorageGroup } from './scenario.js';
import type { Settings } from './schema.js';

const FEWEST_MEMBERS = { 0: 1, 1: 2, 5: 3, 6: 4, 10: 2 };

/** How many members' worth of one volume a group holds. */
function dataMembersOf({ raid, count, stripeBytes }: StorageGroup): number {
  return { 0: Number.isFinite(stripeBytes) ? count : 1, 1: 1, 5: count - 1, 6: count - 2, 10: count / 2 }[raid];
}

/** Makes arrays of the storage groups, and puts their tiers in front of them. */
export function resolveStorage(
  document: Document,
  { storage: given = [] }: Settings,
  groups: Group[],
  plugins: PolicyDefinition[],
): StorageGroup[] {
  const fault = (index: number, key: string, problem: string): Error =>
    errorAt(document, ['storage', index, ...key.split('.')], problem);

  const arrays = groups.map((group, index): StorageGroup => {
    const { raid = 0, stripe, wake, wakeAtMost, volumes } = given[index];
    const { count, part } = group;
    if (count < FEWEST_MEMBERS[raid])
      throw fault(index, 'raid', `RAID ${raid} needs a count of at least ${FEWEST_MEMBERS[raid]}, not ${count}.`);
    if (raid > 1 && !Number.isFinite(stripe.bytes))
      throw fault(index, 'stripe', `RAID ${raid} is striped. Give the size of a chunk, such as 512 KiB.`);
    if ((raid === 5 || raid === 6) && stripe.bytes % PARITY_SLICE_BYTES !== 0)
      throw fault(index, 'stripe', `the chunk of RAID ${raid} must be a multiple of 4 KiB.`);
    if (volumes && (raid !== 0 || (count > 1 && Number.isFinite(stripe.bytes))))
      throw fault(index, 'volumes', 'gives each volume a device of its own. Set "stripe: none", and no "raid".');
    if (volumes && (volumes.length !== count || new Set(volumes).size !== count))
      throw fault(index, 'volumes', `must name one volume for each device, and "count" is ${count}.`);
    const capacityBytes = 'capacity' in part.figures ? part.figures.capacity?.bytes : undefined;
    return {
      ...group,
      raid,
      stripeBytes: stripe.bytes,
      capacityBytes,
      wakesTogether: wake === 'together',
      wakeAtMost,
      volumes,
    };
  });

  const names = groups.map(({ name }) => name);
  const usedBytes = groups.map(() => 0);
  for (const [index, { tier }] of given.entries()) {
    if (!tier) continue;
    const store = names.indexOf(tier.storage);
    const others = names.toSpliced(index, 1);
    const cure = others.length > 0 ? suggest(tier.storage, others) : 'Add a group for it, such as an SSD.';
    if (store < 0) throw fault(index, 'tier.storage', `there is no storage group "${tier.storage}". ${cure}`);
    if (store === index) throw fault(index, 'tier.storage', `a tier cannot stand on the group that it caches. ${cure}`);
    if (given[store].tier)
      throw fault(index, 'tier.storage', `"${tier.storage}" has a tier of its own. Name a group that has none.`);
    const chosen = resolvePolicy(document, ['storage', index, 'tier', 'policy'], tier.policy, plugins);
    const directory = resolveDirectory(document, ['storage', index, 'tier'], tier, chosen);
    if (directory.policy.needs?.future)
      throw fault(
        index,
        'tier.policy',
        `${directory.policy.name} is offline, and what reaches a tier is not known ahead.`,
      );

    const startBytes = usedBytes[store];
    usedBytes[store] += directory.frames * directory.blockBytes;
    const roomBytes = (arrays[store].capacityBytes ?? Number.POSITIVE_INFINITY) * dataMembersOf(arrays[store]);
    if (usedBytes[store] > roomBytes) {
      const taken = `${startBytes > 0 ? 'with the other tiers there, ' : ''}it takes ${formatSi(usedBytes[store], 'B')}`;
      throw fault(index, 'tier.size', `${taken}, and "${tier.storage}" holds ${formatSi(roomBytes, 'B')}.`);
    }
    const { write, reads, dirtyRatio, maxDirtyAge } = tier;
    arrays[index].tier = { ...directory, store, startBytes, write, reads, dirtyRatio, maxDirtyAgeNs: maxDirtyAge.ns };
  }
  return arrays;
}
