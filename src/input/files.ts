import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { InputError } from '../errors.js';
import { type Document, fromYaml, type Origin } from './document.js';
import { PACKAGE_ROOT } from './package.js';
import { suggest } from './spelling.js';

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

export function readYamlFile(path: string, where?: string): Document {
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw fileError('read', path, error, where);
  }
  return fromYaml(text, displayPath(path), dirname(path));
}

/** Opens a built-in file by its name, or the user's by its path. */
export function openNamed(kind: FileKind, name: string, { where, directory }: Origin): Document {
  const names = builtInNames(kind);
  if (names.includes(name)) return readYamlFile(join(PACKAGE_ROOT, FOLDERS[kind], `${name}.yaml`));
  const path = resolve(directory, name);
  if (/[./\\]/.test(name) || statSync(path, { throwIfNoEntry: false })?.isFile()) return readYamlFile(path, where);
  throw new InputError(`"${name}" is neither a file nor a built-in ${kind}. ${suggest(name, names)}`, where);
}
