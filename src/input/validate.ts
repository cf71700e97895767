import type * as z from 'zod';
import { type Document, errorAt, type Path } from './document.js';
import { inKnownCase, quote, suggest } from './spelling.js';

const TYPE_NAMES: Record<string, string> = {
  object: 'a map of keys and values',
  record: 'a map of keys and values',
  array: 'a list',
  string: 'text',
  int: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
};

function describe(issue: z.core.$ZodRawIssue): string | undefined {
  const got = quote(issue.input);
  switch (issue.code) {
    case 'invalid_type': {
      const expected = TYPE_NAMES[issue.expected] ?? issue.expected;
      return issue.input === undefined ? `is missing. Give ${expected}.` : `expected ${expected}, got ${got}.`;
    }
    case 'invalid_value':
      if (issue.input === undefined) return `is missing. Give one of: ${issue.values.join(', ')}.`;
      return `${got} is not known here. ${suggest(String(issue.input), issue.values.map(String))}`;
    case 'too_small':
      if (issue.origin === 'array' || issue.origin === 'string') return 'must not be empty.';
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}, not ${got}.`;
    case 'too_big':
      if (issue.origin === 'array') return `has more than the limit of ${issue.maximum} items.`;
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}, not ${got}.`;
    default:
      return undefined;
  }
}

interface Fault {
  path: Path;
  message: string;
  part?: 'key';
  /** The words that may stand there. */
  choices?: string[];
}

function faults(issues: readonly z.core.$ZodIssue[], prefix: Path): Fault[] {
  return issues.flatMap((issue): Fault[] => {
    const path = [...prefix, ...issue.path];
    if (issue.code === 'unrecognized_keys')
      return [{ path: [...path, issue.keys[0]], message: issue.message, part: 'key' }];
    if (issue.code === 'invalid_key') return [{ path, message: issue.issues[0].message, part: 'key' }];
    if (issue.code === 'invalid_value')
      return [{ path, message: issue.message, choices: issue.values.filter((word) => typeof word === 'string') }];
    if (issue.code !== 'invalid_union' || issue.errors.length === 0) return [{ path, message: issue.message }];
    // Of a union's forms, the user meant the one whose outer shape fits.
    const fits = (form: z.core.$ZodIssue[]): boolean => form[0].code !== 'invalid_type' || form[0].path.length > 0;
    return faults(issue.errors.find(fits) ?? issue.errors[issue.errors.length - 1], path);
  });
}

/** `value` with the word at `path` spelt as one of `choices`; or `value` itself, if its letter case is not the fault. */
function recased(value: unknown, [key, ...rest]: Path, choices: string[]): unknown {
  if (key === undefined) return typeof value === 'string' ? inKnownCase(value, choices) : value;
  const inner = Reflect.get(Object(value), key);
  const changed = recased(inner, rest, choices);
  if (Object.is(changed, inner)) return value;
  return Array.isArray(value) ? value.with(Number(key), changed) : { ...Object(value), [key]: changed };
}

/** Checks `value`, which stands at `path` in the document, and throws one located error if it is wrong. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  document: Document,
  path: Path = [],
  value: unknown = document.data,
): z.output<Schema> {
  const result = schema.safeParse(value, { error: describe });
  if (result.success) return result.data;
  const found = faults(result.error.issues, path);
  // A misspelt key also makes the right one missing. The misspelling is the cause.
  const fault = found.find(({ part }) => part === 'key') ?? found[0];
  const mended = fault.choices ? recased(value, fault.path.slice(path.length), fault.choices) : value;
  if (!Object.is(mended, value)) return validate(schema, document, path, mended);
  throw errorAt(document, fault.path, fault.message, fault.part);
}
