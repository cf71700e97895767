import type { CacheSetup } from '../cache/setup.js';
import { type Document, errorAt, fromData, type Path, subDocument } from '../input/document.js';
import { suggest } from '../input/spelling.js';
import type { Kind } from '../parts/kinds.js';
import type { PartLoader } from '../parts/loader.js';
import { isKind, type Part } from '../parts/part.js';
import type { Group, MemorySetup, PortKind } from './scenario.js';
import { MAX_DEVICES, type PartChoice, type Settings } from './schema.js';

/** Loads the part that a section names, with that section's overrides. */
export function choosePart<K extends Kind>(
  partOf: PartLoader,
  document: Document,
  path: Path,
  choice: PartChoice & { pages?: string },
  ...kinds: K[]
): Part<K> {
  const { timeouts, pages } = choice;
  const overrides = [
    subDocument(document, [...path, 'with'], choice.with ?? {}),
    subDocument(document, path, { ...(timeouts && { timeouts }), ...(pages && { pages }) }),
  ];
  const part = partOf(choice.part, document.origin([...path, 'part']), overrides);
  if (isKind(part, ...kinds)) return part;
  throw errorAt(
    document,
    [...path, 'part'],
    `"${choice.part}" is of kind ${part.kind}. Give a part of kind ${kinds.join(' or ')}.`,
  );
}

export function resolveMemory(
  partOf: PartLoader,
  document: Document,
  { memory }: Settings,
  cache?: CacheSetup,
): MemorySetup | undefined {
  if (!memory) return undefined;
  const rank = choosePart(partOf, document, ['memory'], memory, 'rank');
  const { capacity } = rank.figures;
  const framesPerRank = cache ? Math.floor(capacity.bytes / cache.blockBytes) : 1;
  if (framesPerRank === 0)
    throw errorAt(document, ['cache', 'blockSize'], `is larger than a rank of ${capacity.toJSON()}.`);
  const needed = Math.ceil((cache?.frames ?? 1) / framesPerRank);
  memory.ranks ??= needed;
  if (needed > Math.min(memory.ranks, MAX_DEVICES)) {
    const problem = `the cache needs ${needed} ranks of ${capacity.toJSON()}`;
    throw needed > MAX_DEVICES
      ? errorAt(document, ['cache', 'size'], `${problem}, and the limit is ${MAX_DEVICES}. Choose a larger rank.`)
      : errorAt(document, ['memory', 'ranks'], `${problem}, not ${memory.ranks}. Add ranks or shrink the cache.`);
  }

  const sidePart = <K extends 'amb' | 'dma'>(kind: K): Part<K> | undefined => {
    const chosen = memory[kind];
    const choice = chosen ?? { part: rank.figures[kind] ?? 'none' };
    if (choice.part === 'none') return undefined;
    return chosen
      ? choosePart(partOf, document, ['memory', kind], choice, kind)
      : choosePart(partOf, fromData({}, rank.origins[kind]), [kind], choice, kind);
  };
  return { rank, ranks: memory.ranks, amb: sidePart('amb'), dma: sidePart('dma') };
}

export function resolveGroups(
  partOf: PartLoader,
  document: Document,
  settings: Settings,
): { storage: Group[]; network: Group[] } {
  const takenIds = new Set<string>();
  const takenNames = new Set<string>(settings.memory ? ['rank', 'amb', 'dma'] : []);
  const buses = settings.buses?.map((bus) => bus.name) ?? [];
  const repeated = buses.findIndex((name, index) => buses.indexOf(name) !== index);
  if (repeated >= 0)
    throw errorAt(document, ['buses', repeated, 'name'], 'another bus has this name. Choose a new one.');

  function resolve(group: NonNullable<Settings['network']>[number], path: Path, ...kinds: PortKind[]): Group {
    let part = choosePart(partOf, document, path, group, ...kinds);
    // A wireless card draws more to send than to receive, and which of them a read is depends on where it stands.
    if (path[0] === 'network' && 'reads' in part.figures) {
      part = choosePart(partOf, document, path, { ...group, with: { reads: 'sent', ...group.with } }, ...kinds);
    }
    group.name ??= part.kind;
    const { name, count, bus } = group;
    const ids = Array.from({ length: count }, (_, index) => `${name}${index}`);
    if (
      takenNames.has(name) ||
      ids.some((id) => takenIds.has(id) || (settings.memory && /^(rank|amb|dma)\d+$/.test(id)))
    ) {
      throw errorAt(
        document,
        [...path, 'name'],
        `"${name}" would give two devices one id. Give the group a name of its own.`,
      );
    }
    takenNames.add(name);
    for (const id of ids) takenIds.add(id);
    if (takenIds.size > MAX_DEVICES)
      throw errorAt(document, [...path, 'count'], `the limit is ${MAX_DEVICES} devices in all.`);
    if (bus !== undefined && !buses.includes(bus)) {
      throw errorAt(document, [...path, 'bus'], `"buses" lists no bus "${bus}". ${suggest(bus, buses)}`);
    }
    if (bus !== undefined && !settings.memory) {
      throw errorAt(
        document,
        [...path, 'bus'],
        'a bus joins a device to memory. Add a "memory" section, or remove the bus.',
      );
    }
    return { name, part, count, bus };
  }

  return {
    storage: (settings.storage ?? []).map((group, index) => resolve(group, ['storage', index], 'disk', 'flash', 'nic')),
    network: (settings.network ?? []).map((group, index) => resolve(group, ['network', index], 'nic')),
  };
}
