import type { Random } from '../../kernel/random.js';

/**
 * Draws ranks from 0 to `count` − 1, rank k with a chance in proportion to (k + 1)^−alpha. It needs no table:
 * this is the rejection-inversion method of Hörmann and Derflinger (1996).
 */
export function zipfRanks(count: number, alpha: number, random: Random): () => number {
  const rise = 1 - alpha;
  const area = (x: number): number => (rise === 0 ? Math.log(x) : Math.expm1(rise * Math.log(x)) / rise);
  const areaInverse = (y: number): number => Math.exp(rise === 0 ? y : Math.log1p(rise * y) / rise);
  const from = area(1.5) - 1;
  const width = area(count + 0.5) - from;
  return () => {
    for (;;) {
      const y = from + random.next() * width;
      const x = areaInverse(y);
      const k = Math.min(count, Math.max(1, Math.round(x)));
      // Rejected draws lie at the low edge of a rank's stretch, so its upper half needs no test.
      if (x >= k || y >= area(k + 0.5) - k ** -alpha) return k - 1;
    }
  };
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Spreads ranks evenly over `count` places, one to one, so that popular items are not neighbours. */
export function scatter(count: number): (rank: number) => number {
  let stride = Math.max(1, Math.round(count * 0.6180339887));
  while (greatestCommonDivisor(stride, count) !== 1) stride++;
  // Multiplied in two halves, since the whole product may pass 2^53.
  return (rank) => (((Math.floor(rank / 65536) * stride) % count) * 65536 + (rank % 65536) * stride) % count;
}
