import { InputError } from '../errors.js';
import { type Document, errorAt, isRecord, type Origin, type Path } from '../input/document.js';
import { quote } from '../input/spelling.js';
import { withValue } from '../scenario/overrides.js';
import type { Change } from './point.js';
import { expandRange, inOneUnit } from './range.js';

/** A dotted path, and the values that it takes in turn. */
export interface Axis {
  path: string;
  /** The one spelling of the path, by which axes are compared. */
  place: string;
  origin: Origin;
  choices: Change[];
}

/** A value in one line of text. A policy with options is its name and then those. */
export function labelOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(labelOf).join(', ')}]`;
  if (!isRecord(value)) return value === null ? 'none' : String(value);
  const { name, ...rest } = value;
  const pairs = Object.entries(rest).map(([key, inner]) => `${key}: ${labelOf(inner)}`);
  if (name === undefined) return `{${pairs.join(', ')}}`;
  return pairs.length > 0 ? `${labelOf(name)} (${pairs.join(', ')})` : labelOf(name);
}

/** `storage.disk.count`, `storage.0.count` and `storage.count` may be one place. A marker put there shows which. */
export function placeOf(document: Document, path: string): string {
  const marker = Symbol();
  function keysTo(data: unknown): string[] | undefined {
    if (data === marker) return [];
    for (const [key, inner] of typeof data === 'object' && data ? Object.entries(data) : []) {
      const rest = keysTo(inner);
      if (rest) return key === '0' ? rest : [key, ...rest];
    }
    return undefined;
  }
  try {
    return keysTo(withValue(document, path, marker, document.origin([])).data)?.join('.') ?? path;
  } catch (error) {
    // The path may lead into another swept value. If it leads nowhere, the first point says so.
    if (error instanceof InputError) return path;
    throw error;
  }
}

export function isWithin(place: string, outer: string): boolean {
  return place === outer || place.startsWith(`${outer}.`);
}

function valuesOf(document: Document, at: Path, given: unknown): unknown[] {
  if (isRecord(given)) return expandRange(document, at, given);
  if (!Array.isArray(given))
    throw errorAt(document, at, `expected a list of values or {from, to, step}, got ${quote(given)}.`);
  if (given.length === 0) throw errorAt(document, at, 'must not be empty.');
  const alike = inOneUnit(given)?.numbers ?? given.map(labelOf);
  const repeated = alike.findIndex((value, index, all: unknown[]) => all.indexOf(value) < index);
  if (repeated >= 0) throw errorAt(document, [...at, repeated], 'this value is in the list already. Remove it.');
  return given;
}

/** The lists and ranges of the map at `at`. A path may be dotted or nested, as `--set sweep.cache.size=[…]` makes it. */
export function readAxes(document: Document, at: Path, map: Record<string, unknown>): Axis[] {
  const axes = new Map<string, Axis>();
  function read(keys: string[], given: unknown): void {
    const isNested = isRecord(given) && !['from', 'to', 'step', 'factor'].some((key) => key in given);
    if (isNested && Object.keys(given).length > 0) {
      for (const [key, inner] of Object.entries(given)) read([...keys, key], inner);
      return;
    }
    const [here, path] = [[...at, ...keys], keys.join('.')];
    const place = placeOf(document, path);
    if (['sweep', 'tune'].some((section) => isWithin(place, section)))
      throw errorAt(document, here, 'is no setting of a run.', 'key');
    const origin = document.origin(here, 'key');
    const twin = axes.get(place);
    if (twin && !origin.where.startsWith('--'))
      throw errorAt(document, here, `is the same setting as ${twin.path}. Keep one.`, 'key');
    const choices = valuesOf(document, here, given).map((value, index) => ({
      path,
      value,
      origin: document.origin([...here, index]),
    }));
    axes.set(place, { path, place, origin, choices });
  }
  for (const [key, given] of Object.entries(map)) read([key], given);
  return [...axes.values()];
}
