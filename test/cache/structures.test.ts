import { expect, it } from 'vitest';
import { BlockSet } from '../../src/cache/structures/block-set.js';
import { Ghosts } from '../../src/cache/structures/ghosts.js';
import { Random } from '../../src/kernel/random.js';

it('a BlockSet agrees with a Set, on near and far blocks of several volumes', () => {
  const random = new Random(1);
  const [blocks, plain] = [new BlockSet(), new Set()];
  for (let step = 0; step < 30000; step++) {
    const volume = [0, 1, -(2 ** 31)][random.below(3)];
    const block = [0, 2 ** 31 - 300, 2 ** 53 - 601, random.below(3000) * 2 ** 32][random.below(4)] + random.below(600);
    const before = plain.size;
    expect(blocks.add(volume, block)).toBe(plain.add(`${volume}:${block}`).size > before);
  }
});

it.each([0, 1, 5, 500, 3000])(
  'Ghosts with a limit of %i agree with a Map, also as they grow and close gaps',
  (limit) => {
    const random = new Random(limit);
    const [ghosts, plain] = [new Ghosts(limit), new Map()];
    for (let step = 0; step < 12000; step++) {
      const block = Math.floor(random.next() ** 4 * (3 * limit + 2));
      expect(ghosts.take(0, block)).toBe(plain.delete(block));
      if (random.next() < 0.8) {
        ghosts.add(0, block, step);
        if (plain.set(block, step).size > limit) plain.delete(plain.keys().next().value);
      }
      expect(ghosts.oldestValue).toBe(plain.values().next().value ?? Number.POSITIVE_INFINITY);
    }
  },
);
