import type { Access, PolicyDefinition } from '../policy.js';
import { Heap } from '../structures/heap.js';
import { TopKeys } from '../structures/top-keys.js';
import { distanceKey, NEVER } from './belady.js';

/**
 * Yue, Zhu, Cai and Lin, "Energy Efficient Buffer Cache Replacement for Data Servers", 2011, algorithm 1. Blocks
 * that are never used again are all equally far, so any of them is among the `k` farthest.
 */
export const subOpt: PolicyDefinition<{ window: number; k: number }> = {
  name: 'sub-opt',
  description: 'offline: Belady that leans to the rank which the coming hits use most',
  options: {
    window: { default: 16, min: 1, integer: true, description: 'how many of the blocks used next choose the rank' },
    k: { default: 1024, min: 1, integer: true, description: 'how many of the farthest blocks may be evicted' },
  },
  needs: { memory: true, future: true },
  create({ capacity, ranks, rankOf, nextUse }, { window, k }) {
    const farthestOn = Heap.disjoint(capacity, ranks);
    const farthest = new TopKeys(capacity, k);
    /** Its keys are negated. */
    const soonest = Heap.over(capacity);
    const keys = new Float64Array(capacity);
    const votes = new Int32Array(ranks);
    const coming = new Int32Array(Math.min(window, capacity));
    let victimRank = 0;
    let chosenUntil = -1;

    function lookAhead({ position }: Access): void {
      if (position <= chosenUntil || soonest.size < capacity) return;
      let count = 0;
      while (count < window && -soonest.topKey < NEVER) coming[count++] = soonest.pop();
      votes.fill(0);
      for (const frame of coming.subarray(0, count)) {
        soonest.add(frame, -keys[frame]);
        votes[rankOf(frame)]++;
        chosenUntil = keys[frame];
      }
      victimRank = votes.indexOf(Math.max(...votes));
    }

    function add(frame: number, { position }: Access): void {
      keys[frame] = distanceKey(nextUse, position);
      farthestOn[rankOf(frame)].add(frame, keys[frame]);
      farthest.add(frame, keys[frame]);
      soonest.add(frame, -keys[frame]);
    }

    function remove(frame: number): void {
      farthestOn[rankOf(frame)].remove(frame);
      farthest.remove(frame);
      soonest.remove(frame);
    }

    return {
      hit(frame, access) {
        lookAhead(access);
        remove(frame);
        add(frame, access);
      },
      evict(access) {
        lookAhead(access);
        const wanted = farthestOn[victimRank];
        const isFarEnough = wanted.topKey >= Math.min(farthest.least, NEVER);
        const victim = (isFarEnough ? wanted : farthestOn.reduce((a, b) => (b.topKey > a.topKey ? b : a))).top;
        remove(victim);
        return victim;
      },
      insert: add,
    };
  },
};
