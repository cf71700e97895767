import * as z from 'zod';
import { type Document, errorAt, type Path } from '../input/document.js';
import { section } from '../input/schema.js';
import { quote } from '../input/spelling.js';
import * as units from '../input/units.js';
import { validate } from '../input/validate.js';

export const MAX_RANGE_VALUES = 10_000;
/** A last value that misses `to` only by rounding still belongs to the range. */
const SLACK = 1e-9;

const DIMENSIONS = [units.TIME, units.SIZE, units.BANDWIDTH, units.RATE, units.POWER, units.ENERGY, units.CURRENT];

const PLAIN = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*([^\d.,_']*)$/;

const amount = z.union([z.number(), z.string()]);
const rangeSchema = section({
  from: amount,
  to: amount,
  step: amount.optional(),
  factor: z.number().gt(1).optional(),
});

/** Values as numbers of one unit, which is empty for bare numbers. */
export interface Amounts {
  numbers: number[];
  unit: string;
}

function rounded(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(12));
}

/** Expresses values in the smallest of their units. Nothing, if one is no number or they measure different things. */
export function inOneUnit(values: unknown[]): Amounts | undefined {
  const matches = values.map((value) => (typeof value === 'object' ? null : PLAIN.exec(String(value).trim())));
  const unit = matches[0]?.[2];
  // One unit throughout need not be known here, as `blocks` and `cycles` are not.
  if (unit !== undefined && matches.every((match) => match?.[2] === unit))
    return { numbers: matches.map((match) => Number(match?.[1])), unit };
  return values.length > 0 ? DIMENSIONS.map((dimension) => inSmallestUnit(values, dimension)).find(Boolean) : undefined;
}

function inSmallestUnit(values: unknown[], dimension: units.Dimension): Amounts | undefined {
  const read = values.map((value) => units.readQuantity(value, dimension)).filter((reading) => 'value' in reading);
  if (read.length < values.length) return undefined;
  const worths = read.map(({ unit }) => dimension.units[unit][0] * 10 ** dimension.units[unit][1]);
  const least = Math.min(...worths);
  return { numbers: read.map(({ value }) => rounded(value / least)), unit: read[worths.indexOf(least)].unit };
}

/** The values of `{from, to, step}` or `{from, to, factor}`. Whole numbers need neither, and go up by 1. */
export function expandRange(document: Document, path: Path, range: unknown): (number | string)[] {
  const { from, to, step, factor } = validate(rangeSchema, document, path, range);
  const given = step === undefined ? [from, to] : [from, to, step];
  const amounts = inOneUnit(given);
  if (!amounts) throw errorAt(document, path, `${given.map(quote).join(', ')} are not amounts of one kind.`);
  const { numbers, unit } = amounts;
  const [first, last, stride = 1] = numbers;
  if (step !== undefined && factor) throw errorAt(document, path, 'give "step" or "factor", not both.');
  if (step === undefined && !factor && (unit !== '' || !numbers.every(Number.isInteger)))
    throw errorAt(document, path, 'give a "step" to add, or a "factor" to multiply by.');
  if (last < first) throw errorAt(document, [...path, 'to'], 'must not be below "from".');
  if (stride <= 0) throw errorAt(document, [...path, 'step'], 'must be above zero.');
  if (factor && first <= 0) throw errorAt(document, [...path, 'from'], 'must be above zero to grow by a factor.');

  const length = 1 + Math.floor((factor ? Math.log(last / first) / Math.log(factor) : (last - first) / stride) + SLACK);
  if (!(length <= MAX_RANGE_VALUES))
    throw errorAt(document, path, `${length} values are past the limit of ${MAX_RANGE_VALUES}. Take larger steps.`);
  return Array.from({ length }, (_, index) => {
    const number = rounded(factor ? first * factor ** index : first + stride * index);
    return unit === '' ? number : `${number} ${unit}`;
  });
}
