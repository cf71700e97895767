import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { InputError } from '../errors.js';
import { type Document, fromYaml, isRecord, type Origin } from './document.js';
import { decodeText } from './encoding.js';
import { PACKAGE_ROOT } from './package.js';
import { inKnownCase, suggest } from './spelling.js';

const MAX_TEXT_BYTES = 256 * 1024;
/** Such a key at the top of a file is not read. It gives anchors a place to stand, as in Docker Compose. */
export const ANCHOR_HOLDER = /^x-/;

const FOLDERS = { part: 'machines/parts', scenario: 'scenarios' };
export type FileKind = keyof typeof FOLDERS;

export function builtInNames(kind: FileKind): string[] {
  const files = readdirSync(join(PACKAGE_ROOT, FOLDERS[kind])).filter((file) => file.endsWith('.yaml'));
  return files.map((file) => file.slice(0, -'.yaml'.length)).sort();
}

/** A path as short as it can be while still valid from the working folder. */
export function displayPath(path: string): string {
  const near = relative(process.cwd(), path);
  return near && near.length < path.length ? near : path;
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'a part of the path is not a folder. Check the path.',
  EISDIR: 'it is a folder. Name a file.',
  EACCES: 'permission is denied.',
  ENOSPC: 'the disk is full.',
};

/** A failed file operation, in words for a user. */
export function fileError(verb: 'read' | 'write', path: string, error: unknown, where?: string): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot ${verb} ${displayPath(path)}: ${FILE_FAULTS[code] ?? message}`, where);
}

/** Refuses to write over a file that is being read, under whatever name. */
export function checkNotRead(output: string, inputs: string[]): void {
  const identityOf = (path: string): string => `${statSync(path).dev} ${statSync(path).ino}`;
  if (existsSync(output) && inputs.some((input) => existsSync(input) && identityOf(input) === identityOf(output))) {
    throw new InputError(`cannot write ${displayPath(output)}: it is the file that is read. Choose another name.`);
  }
}

/** A scenario, a part or a datasheet. Nothing past the limit is read, since a trace may be named by mistake. */
export function readTextFile(path: string, where?: string): string {
  const bytes = Buffer.allocUnsafe(MAX_TEXT_BYTES + 1);
  let length = 0;
  try {
    const file = openSync(path, 'r');
    try {
      for (let added = 1; added > 0; length += added) added = readSync(file, bytes.subarray(length));
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw fileError('read', path, error, where);
  }
  return textOf(bytes.subarray(0, length), displayPath(path));
}

export async function readStandardInput(): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_TEXT_BYTES) break;
  }
  return textOf(bytes, 'standard input');
}

function textOf(bytes: Buffer, name: string): string {
  if (bytes.length > MAX_TEXT_BYTES) {
    throw new InputError(`the file is past the limit of ${MAX_TEXT_BYTES / 1024} KiB. Is it the right one?`, name);
  }
  const text = decodeText(bytes);
  if (text.includes('\0')) throw new InputError('the file is not text. Is it the right one?', name);
  if (text.trim() === '') throw new InputError('the file is empty.', name);
  return text;
}

export function readYamlFile(path: string, where?: string): Document {
  const { data, origin } = fromYaml(readTextFile(path, where), displayPath(path), dirname(path));
  if (data === null) throw new InputError('the file is empty but for comments.', displayPath(path));
  if (!isRecord(data)) return { data, origin };
  return { data: Object.fromEntries(Object.entries(data).filter(([key]) => !ANCHOR_HOLDER.test(key))), origin };
}

/** Opens a built-in file by its name, or the user's by its path. */
export function openNamed(kind: FileKind, name: string, { where, directory }: Origin): Document {
  const names = builtInNames(kind);
  if (names.includes(name)) return readYamlFile(join(PACKAGE_ROOT, FOLDERS[kind], `${name}.yaml`));
  const path = resolve(directory, name);
  if (/[./\\]/.test(name) || (existsSync(path) && statSync(path).isFile())) return readYamlFile(path, where);
  if (names.includes(inKnownCase(name, names))) return openNamed(kind, inKnownCase(name, names), { where, directory });
  throw new InputError(`"${name}" is neither a file nor a built-in ${kind}. ${suggest(name, names)}`, where);
}
