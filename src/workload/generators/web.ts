import * as z from 'zod';
import { count, size } from '../../input/schema.js';
import type { Random } from '../../kernel/random.js';
import { defineGenerator } from './generator.js';
import { scatter, zipfRanks } from './popularity.js';

/** Files lie one after another in one volume, each starting on a page. */
const PAGE = 4096;
const onDisk = (bytes: number): number => Math.ceil(bytes / PAGE) * PAGE;

interface Site {
  sizes: number[];
  pickFile(): number;
}

/** Log-normal sizes around the 16 KB that Kgil and Mudge (2006) request half of the time, with Zipf popularity. */
function surge(filesetBytes: number, alpha: number, random: Random): Site {
  const sizes: number[] = [];
  for (let total = 0; total < filesetBytes; total += sizes[sizes.length - 1]) {
    sizes.push(Math.min(2 ** 26, Math.ceil(16384 * Math.exp(random.normal()))));
  }
  const [nextRank, placeOf] = [zipfRanks(sizes.length, alpha, random), scatter(sizes.length)];
  return { sizes, pickFile: () => placeOf(nextRank()) };
}

const CLASS_SHARES_SUMMED = [0.35, 0.85, 0.99, 1];

/** Folders of 36 files with Zipf popularity. A folder has four classes of nine sizes, from 0.1 to 900 KiB. */
function specweb99(filesetBytes: number, alpha: number, random: Random): Site {
  const folder = Array.from({ length: 36 }, (_, file) =>
    Math.round(102.4 * 10 ** Math.floor(file / 9) * (1 + (file % 9))),
  );
  const folders = Math.ceil(filesetBytes / folder.reduce((a, b) => a + b));
  const [nextRank, placeOf] = [zipfRanks(folders, alpha, random), scatter(folders)];
  return {
    sizes: Array.from({ length: folders }, () => folder).flat(),
    pickFile() {
      const draw = random.next();
      return 36 * placeOf(nextRank()) + 9 * CLASS_SHARES_SUMMED.findIndex((share) => draw < share) + random.below(9);
    },
  };
}

export const web = defineGenerator({
  description: 'whole files of a web site, with no time between them: for closed replay by several clients',
  options: {
    requests: count.default(100_000),
    mix: z.enum(['surge', 'specweb99']).default('surge'),
    fileset: size.prefault('1.5 GiB'),
    alpha: z.number().min(0).max(10).default(1.1),
  },

  fault: ({ fileset }) => (fileset.bytes > 2 ** 38 ? ['fileset', 'must be at most 256 GiB.'] : undefined),

  start({ requests, mix, fileset, alpha }, random) {
    const { sizes, pickFile } = { surge, specweb99 }[mix](fileset.bytes, alpha, random);
    const offsets = new Float64Array(sizes.length);
    for (let file = 1; file < sizes.length; file++) offsets[file] = offsets[file - 1] + onDisk(sizes[file - 1]);
    return {
      requests,
      addNext(batch) {
        const file = pickFile();
        batch.push(0, 0, offsets[file], sizes[file], 0, file + 1);
      },
    };
  },
});
