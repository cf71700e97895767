/** Rounds down, but not for rounding's own error: 0.29 × 100 comes out just under 29. */
export function shareOf(capacity: number, share: number): number {
  return Math.floor(capacity * share * (1 + 2 * Number.EPSILON));
}
