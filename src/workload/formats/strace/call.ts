import { InputError } from '../../../errors.js';
import { utf8OrLatin1 } from '../../../input/encoding.js';

/** One whole system call. */
export interface Call {
  name: string;
  /** Cut at every comma, so those after a structure are counted from the end. Strings are emptied. */
  args: string[];
  /** NaN if the call failed. */
  result: number;
  /** The path of the descriptor that the call returns. */
  resultPath?: string;
  /** The path that `-y` gives for the descriptor in an argument; empty for a pipe or a socket. */
  pathOf(arg: string): string | undefined;
}

/** Paths and strings may hold anything, so they are taken out before the call is cut up. */
const PATH_OR_STRING = /<\/[^>]*>?|"[^"\\]*(?:\\.[^"\\]*)*"?/g;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', v: '\v', f: '\f' };

function unescaped(path: string): string {
  if (!path.includes('\\')) return path;
  const bytes = Buffer.from(path)
    .toString('latin1')
    .replace(/\\(?:([0-7]{1,3})|x([\da-f]{2})|(.))/g, (_, octal, hex, other) =>
      other ? (ESCAPES[other] ?? other) : String.fromCharCode(octal ? parseInt(octal, 8) : parseInt(hex, 16)),
    );
  return utf8OrLatin1(Buffer.from(bytes, 'latin1'));
}

export function parseCall(text: string): Call {
  const paths: string[] = [];
  const bare = text.replace(PATH_OR_STRING, (found) =>
    found.startsWith('"') ? '""' : `<#${paths.push(found.slice(1, -1)) - 1}>`,
  );
  const [, name, args, result, returned = ''] = /^(\w+)\((.*)\) += (-?\d+|\?)(<#\d+>)?/.exec(bare) ?? [];
  if (!name) throw new InputError('expected a system call and its result, as in: read(3</a>, "x", 1) = 1.');
  const pathOf = (arg: string): string | undefined => {
    const path = paths[Number(/<#(\d+)>/.exec(arg)?.[1])];
    if (path !== undefined) return unescaped(path);
    return arg.includes('<') ? '' : undefined;
  };
  return {
    name,
    args: args.split(',').map((arg) => arg.trim()),
    result: Number(result) >= 0 ? Number(result) : Number.NaN,
    resultPath: pathOf(returned),
    pathOf,
  };
}
