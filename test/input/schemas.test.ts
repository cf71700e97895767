import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { jsonSchemas } from '../../scripts/json-schemas.js';
import { builtInNames, openNamed } from '../../src/input/files.js';
import { ROOT, SIMPLE_DISK } from '../support/index.js';

const shipped = (name) => readFileSync(join(ROOT, 'schema', name), 'utf8');
const VALIDATORS = Object.fromEntries(
  ['scenario', 'part'].map((kind) => [kind, z.fromJSONSchema(JSON.parse(shipped(`${kind}.json`)))]),
);

it('ships the schemas that the validators give now', () => {
  for (const [name, content] of jsonSchemas()) {
    expect(shipped(name) === content, `schema/${name} is stale. Run "npm run generate".`).toBe(true);
  }
});

it.each(['scenario', 'part'])('takes every built-in %s', (kind) => {
  for (const name of builtInNames(kind)) {
    const { data } = openNamed(kind, name, { where: '', directory: '.' });
    expect(VALIDATORS[kind].safeParse(data).error, name).toBeUndefined();
  }
});

it.each([
  ['scenario', true, { cache: { size: '1 GiB', policy: { name: 'bottom-most', searchWindow: 8 } } }],
  ['scenario', true, { cache: { size: '1 GiB', policy: { name: 'my-plugin', anything: 8 } } }],
  ['scenario', true, { workload: [{ trace: ['a', 'b'], format: 'msr', select: { requests: 5 } }] }],
  ['scenario', false, { cache: { size: '1 GiB', policy: { name: 'lru', searchWindow: 8 } } }],
  ['scenario', false, { cache: { size: 1024 } }],
  ['scenario', false, { cache: {} }],
  ['scenario', false, { workload: { generator: { name: 'zipf', alfa: 1 } } }],
  ['scenario', false, { workload: { trace: 'a', format: 'mrs' } }],
  ['part', true, SIMPLE_DISK],
  ['part', false, { ...SIMPLE_DISK, bandwidth: undefined }],
  ['part', false, { ...SIMPLE_DISK, machine: 'nvme' }],
  ['part', false, { ...SIMPLE_DISK, machine: { states: { idle: { meta: { pwer: '1 W' } } } } }],
])('says of a %s that it is %s that this is valid: %j', (kind, isValid, data) => {
  expect(VALIDATORS[kind].safeParse({ version: 1, ...data }).success).toBe(isValid);
});
