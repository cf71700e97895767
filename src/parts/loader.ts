import type { Document, Origin } from '../input/document.js';
import type { Host } from '../input/host.js';
import { loadPart, originsIn, type Part } from './part.js';

const MOST_KEPT = 256;

export type PartLoader = (name: string, origin: Origin, overrides: Document[]) => Part;

/** Plain JSON would make one thing of `null`, `.inf` and `.nan`. */
const typed = (_key: string, value: unknown): unknown =>
  typeof value === 'object' ? value : `${typeof value} ${String(value)}`;

/** Reads and compiles a part once for each way in which it is chosen. That is most of the work of checking a point. */
export function partLoader(host: Host): PartLoader {
  const kept = new Map<string, Part>();
  return (name, origin, overrides) => {
    const key = JSON.stringify([name, origin, overrides.map((over) => [over.data, originsIn(over)])], typed);
    const part = kept.get(key) ?? loadPart(host, name, origin, overrides);
    if (kept.size === MOST_KEPT) kept.clear();
    kept.set(key, part);
    return part;
  };
}
