import fc from 'fast-check';
import { expect, it } from 'vitest';
import { forAll, randomCase, replay, upTo } from './replay.js';

const idOf = ({ volume, block }) => `${volume}:${block}`;
const drop = (list, item) => list.includes(item) && list.splice(list.indexOf(item), 1).length > 0;

/** A cache of plain arrays around a policy that scans. It gives the frame of each access. */
function plainly(create, { accesses, frames, ranks }, options) {
  const held = [];
  const rankOf = (frame) => Math.floor(frame / Math.ceil(frames / ranks));
  const fullestRank = (some) => {
    const counts = Array.from({ length: ranks }, (_, rank) => some.filter((frame) => rankOf(frame) === rank).length);
    return { rank: counts.indexOf(Math.max(...counts)), count: Math.max(...counts) };
  };
  const policy = create({ held, rankOf, fullestRank, frames, accesses }, options);
  return accesses.map((access, now) => {
    let frame = held.indexOf(idOf(access));
    const isHit = frame >= 0;
    policy.before?.(access, now);
    if (!isHit) frame = held.length < frames ? held.length : policy.evict(access, now);
    held[frame] = idOf(access);
    policy.use(frame, access, isHit);
    return frame;
  });
}

function bottomMost({ rankOf, fullestRank }, { searchWindow, thresholdWindow }) {
  const stack = [];
  let chosen = { count: 0 };
  return {
    use(frame) {
      drop(stack, frame);
      stack.push(frame);
    },
    evict() {
      if (chosen.count === 0) chosen = fullestRank(stack.slice(0, searchWindow));
      const victim = stack.slice(0, thresholdWindow).find((frame) => rankOf(frame) === chosen.rank);
      chosen.count = victim === undefined ? 0 : chosen.count - 1;
      return victim ?? stack[0];
    },
  };
}

function rankedTwoQ({ held, rankOf, frames }, { name, window, files }) {
  const queues = { a1in: [], am: [] };
  const tables = { a1in: [], am: [] };
  if (name === 'inode-2q') tables.am = tables.a1in;
  const a1out = [];
  const entryOf = (queue, { volume, file }) => tables[queue].find((old) => old.volume === volume && old.file === file);
  let entering;
  let lastRank;
  return {
    before(access) {
      entering = drop(a1out, idOf(access)) ? 'am' : 'a1in';
    },
    use(frame, access, isHit) {
      const queue = isHit ? (queues.am.includes(frame) ? 'am' : 'a1in') : entering;
      if (!isHit || drop(queues.am, frame)) queues[queue].push(frame);
      lastRank = rankOf(frame);
      if (name === 'chip-2q') return;
      drop(tables[queue], entryOf(queue, access));
      if (tables[queue].push({ ...access, rank: lastRank }) > files) tables[queue].shift();
    },
    evict(access) {
      const { a1in, am } = queues;
      const queue = a1in.length > Math.floor((3 * frames) / 10) || am.length === 0 ? a1in : am;
      const wanted = entryOf(entering, access)?.rank ?? lastRank;
      const victim = queue.slice(0, window).find((frame) => rankOf(frame) === wanted) ?? queue[0];
      drop(queue, victim);
      if (queue === a1in && a1out.push(held[victim]) > Math.floor(frames / 2)) a1out.shift();
      return victim;
    },
  };
}

function subOpt({ held, rankOf, fullestRank, frames, accesses }, { window, k }) {
  const ids = accesses.map(idOf);
  const nextUse = (frame, now) => (ids.includes(held[frame], now) ? ids.indexOf(held[frame], now) : ids.length);
  const stack = [];
  let rank;
  let trigger = -1;
  return {
    before(_, now) {
      if (now <= trigger || held.length < frames) return;
      const coming = [...new Set(ids.slice(now))].filter((id) => held.includes(id)).slice(0, window);
      rank = fullestRank(coming.map((id) => held.indexOf(id))).rank;
      trigger = ids.indexOf(coming.at(-1), now);
    },
    use(frame) {
      drop(stack, frame);
      stack.push(frame);
    },
    evict(_, now) {
      const uses = held.map((_, frame) => nextUse(frame, now));
      const farthestFirst = stack.toSorted((a, b) => uses[b] - uses[a]);
      const onRank = farthestFirst.find((frame) => rankOf(frame) === rank);
      return uses.filter((use) => use > uses[onRank]).length < k ? onRank : farthestFirst[0];
    },
  };
}

it.each([
  ['bottom-most', bottomMost, { searchWindow: upTo(45), thresholdWindow: upTo(45) }],
  ['chip-2q', rankedTwoQ, { window: upTo(30) }],
  ['inode-2q', rankedTwoQ, { window: upTo(30), files: upTo(16) }],
  ['hot-cold-2q', rankedTwoQ, { window: upTo(30), files: upTo(16) }],
  ['sub-opt', subOpt, { window: upTo(20), k: upTo(45) }],
])('%s picks the victims of a version that scans', (name, plain, options) =>
  forAll([randomCase, fc.record({ name: fc.constant(name), ...options })], async (given, policy) => {
    expect((await replay(policy, given)).frames).toEqual(plainly(plain, given, policy));
  }),
);

it("sub-opt has Belady's misses at k = 1", () =>
  forAll([randomCase, upTo(20)], async (given, window) => {
    const { misses } = await replay({ name: 'belady' }, given);
    expect((await replay({ name: 'sub-opt', k: 1, window }, given)).misses).toBe(misses);
  }));

it.each([
  ['chip-2q', '2q'],
  ['inode-2q', '2q'],
  ['hot-cold-2q', '2q'],
  ['bottom-most', 'lru'],
  ['sub-opt', 'belady'],
])('%s on one rank is %s', (name, base) =>
  forAll([randomCase], async (given) => {
    const oneRank = { ...given, ranks: 1 };
    expect(await replay({ name }, oneRank)).toEqual(await replay({ name: base }, oneRank));
  }),
);
