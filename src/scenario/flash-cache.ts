import type { CacheSetup } from '../cache/setup.js';
import { type Document, errorAt } from '../input/document.js';
import type { Host } from '../input/host.js';
import type { PartLoader } from '../parts/loader.js';
import { choosePart } from './hardware.js';
import type { FlashCacheSetup } from './scenario.js';
import { MAX_DEVICES, type Settings } from './schema.js';

const MAX_BLOCKS = 2 ** 22;

export function resolveFlashCache(
  host: Host,
  partOf: PartLoader,
  document: Document,
  settings: Settings,
  cache?: CacheSetup,
): FlashCacheSetup | undefined {
  const { flashCache, storage } = settings;
  if (!flashCache) return undefined;
  const fault = (key: string, problem: string): Error =>
    errorAt(document, key ? ['flashCache', key] : ['flashCache'], problem);
  if (!cache || !storage) throw fault('', 'stands between a DRAM cache and storage. Add both "cache" and "storage".');
  if (storage.some(({ name }) => /^flash(Chip|Controller)\d*$/.test(name ?? ''))) {
    throw fault('', 'names its devices flashChip and flashController. Rename the storage group.');
  }

  const chip = choosePart(partOf, document, ['flashCache'], flashCache, 'flash');
  const { capacity, pageSize, erase } = chip.figures;
  if (!capacity || !pageSize || !erase)
    throw fault('part', 'must be a raw chip, with capacity, pageSize and erase, such as nand-1gb.');
  const { size, ways, blockSize, buffer, tagSize, wearLevelling } = flashCache;
  const blockBytes = blockSize.bytes;
  const mustDivide: [key: string, whole: number, piece: number, pieces: string][] = [
    ['part', erase.size.bytes, pageSize.bytes, 'pages'],
    ['blockSize', blockBytes, erase.size.bytes, "the chip's erase blocks"],
    ['blockSize', blockBytes, cache.blockBytes, "the DRAM cache's blocks"],
    ['size', size.bytes, ways * blockBytes, `sets (${ways} blocks)`],
    ['buffer', buffer.bytes, blockBytes, 'blocks'],
  ];
  for (const [key, whole, piece, pieces] of mustDivide) {
    if (whole % piece === 0) continue;
    throw fault(
      key,
      `${whole} B does not divide into ${pieces} of ${piece} B. The next size that does is ${Math.ceil(whole / piece) * piece} B.`,
    );
  }
  if (size.bytes / blockBytes > MAX_BLOCKS)
    throw fault('size', `is past the limit of ${MAX_BLOCKS} blocks. Use larger blocks.`);
  const chips = Math.ceil(size.bytes / capacity.bytes);
  if (chips > MAX_DEVICES)
    throw fault('size', `needs ${chips} chips, and the limit is ${MAX_DEVICES}. Choose a larger chip.`);
  const tagBytes = tagSize?.bytes ?? 0;
  const tableFrames = Math.ceil((tagBytes * (size.bytes / blockBytes)) / cache.blockBytes);
  if (tableFrames + Math.max(1, cache.readaheadBlocks) > cache.frames)
    throw fault('tagSize', `the tags take ${tableFrames} of the cache's ${cache.frames} blocks. Give it more DRAM.`);

  const [load, save] = (['load', 'save'] as const).map((key) =>
    flashCache[key] === undefined ? undefined : host.file(flashCache[key], document.origin(['flashCache', key])),
  );
  // Found out now, and not after the run.
  if (save && (host.file('.', save).type !== 'folder' || save.type === 'folder'))
    throw fault('save', 'must name a file in a folder that exists.');
  const threshold = (value: number | 'never'): number => (value === 'never' ? Number.POSITIVE_INFINITY : value);
  return {
    chip,
    chips,
    controller: choosePart(partOf, document, ['flashCache', 'controller'], flashCache.controller, 'flash'),
    geometry: { sets: size.bytes / (ways * blockBytes), ways, blockBytes },
    pageBytes: pageSize.bytes,
    eraseBytes: erase.size.bytes,
    endurance: erase.endurance,
    thresholds: { block: threshold(wearLevelling.block), set: threshold(wearLevelling.set) },
    bufferBlocks: buffer.bytes / blockBytes,
    tagBytes,
    tableFrames,
    load,
    save,
  };
}
