import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import type { Finding } from './harness.js';

/** `npm run bench` runs every file in cases/; `npm run bench -- NAME...` only those. */
const asked = process.argv.slice(2);
const names = readdirSync(new URL('cases', import.meta.url)).flatMap((file) =>
  file.endsWith('.js') ? [file.slice(0, -3)] : [],
);

function lineOf({ what, ratio, atLeast, atMost, detail }: Finding): string {
  if (ratio === undefined) return `  skipped  ${what}: ${detail}`;
  const isMet = ratio >= (atLeast ?? 0) && ratio <= (atMost ?? Number.POSITIVE_INFINITY);
  const goal = atLeast === undefined ? atMost && `at most ${atMost}` : `at least ${atLeast}`;
  const verdict = isMet ? 'met' : 'MISSED';
  return `  ${(goal ? verdict : '').padEnd(7)}  ${what}: ${ratio.toFixed(2)}×${goal ? `, goal ${goal}` : ''} (${detail})`;
}

const unknown = asked.find((name) => !names.includes(name));
if (unknown) throw new Error(`There is no bench "${unknown}". Valid: ${names.join(', ')}.`);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of asked.length > 0 ? asked : names) {
  console.log(name);
  const { measure }: { measure(): AsyncIterable<Finding> } = await import(`./cases/${name}.js`);
  for await (const finding of measure()) console.log(lineOf(finding));
}
