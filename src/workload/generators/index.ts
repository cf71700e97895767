import type { Generator } from './generator.js';
import { zipf } from './zipf.js';

export const GENERATORS: Record<string, Generator> = { zipf };
