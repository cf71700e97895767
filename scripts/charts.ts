import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gallery } from '../src/draw/gallery.js';
import { PACKAGE_ROOT } from '../src/input/package.js';

const folder = join(PACKAGE_ROOT, 'docs/charts');
const files = await gallery();
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
for (const [name, content] of files) writeFileSync(join(folder, name), content);
