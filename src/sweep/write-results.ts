import { join } from 'node:path';
import { writeWhole } from '../input/write-file.js';
import type { Comparison, Outcome } from './comparison.js';
import { toCsv } from './csv.js';

/** The names that a sweep claims in its folder. */
export const RESULT_FILES = ['results.json', 'results.csv', 'report.html'];

/** A result a line, joined as bytes: a large grid is longer than a string may be. */
function toJson(outcomes: Outcome[]): Buffer {
  const lines = outcomes.map((outcome, position) => `${position === 0 ? '[' : ','}\n${JSON.stringify(outcome)}`);
  return Buffer.concat([...lines, '\n]\n'].map((line) => Buffer.from(line)));
}

/** Writes the files of a finished sweep, and gives their paths. */
export async function writeResults(folder: string, comparison: Comparison, outcomes: Outcome[]): Promise<string[]> {
  const files = { 'results.json': toJson(outcomes), 'results.csv': toCsv(comparison) };
  for (const [name, content] of Object.entries(files)) writeWhole(join(folder, name), content);
  return Object.keys(files).map((name) => join(folder, name));
}
