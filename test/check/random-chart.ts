import fc from 'fast-check';

const oneOf = fc.constantFrom;
const rarely = (arbitrary, odds) => fc.oneof({ arbitrary, weight: 1 }, { arbitrary: oneOf(undefined), weight: odds });

/** `to` is turned into an id once the states are known. */
const transition = fc.record({ to: fc.nat(), reenter: oneOf(false, false, true), stays: rarely(oneOf(true), 9) });
const some = (keys, odds) => fc.record(Object.fromEntries(keys.map((key) => [key, rarely(transition, odds)])));

const state = (depth) =>
  fc.record({
    ready: oneOf(true, depth === 0, false),
    isParallel: oneOf(false, false, true),
    meta: fc.oneof(oneOf({ power: '1 W' }, { power: '3 W' }, { power: '0.25 W' }), rarely(oneOf({ energy: '2 J' }), 3)),
    on: some(['WAKE', 'READ', 'WRITE', 'IDLE'], depth === 0 ? 1 : 5),
    after: some(['nap', '2 s', '3 s', '0 s'], depth === 0 ? 5 : 12),
    always: rarely(transition, depth === 0 ? 12 : 100),
    children:
      depth === 0
        ? oneOf([])
        : fc.array(fc.oneof(state(0), state(0), state(depth - 1)), { minLength: 2, maxLength: 3 }),
  });

function machineOf(tree) {
  const all = [];
  const list = (node) => [all.push(node), node.children.forEach(list)];
  list(tree);
  const transitionOf = (given) =>
    given && (given.stays ? {} : { target: `#s${given.to % all.length}`, reenter: given.reenter });
  const each = (map) => Object.fromEntries(Object.entries(map).map(([key, given]) => [key, transitionOf(given)]));
  const configOf = (node) => ({
    id: `s${all.indexOf(node)}`,
    tags: node.ready ? ['ready'] : [],
    meta: node === tree ? { power: '1 W' } : node.meta,
    on: each(node.on),
    after: each(node.after),
    always: transitionOf(node.always),
    ...(node.children.length > 0 && {
      ...(node.isParallel ? { type: 'parallel' } : { initial: `s${all.indexOf(node.children[0])}` }),
      states: Object.fromEntries(node.children.map((child) => [`s${all.indexOf(child)}`, configOf(child)])),
    }),
  });
  return JSON.parse(JSON.stringify(configOf(tree)));
}

/** Disks whose charts mix nested and parallel states, `always`, timers on parents, and transitions to anywhere. */
export const randomDisk = fc.record({
  kind: oneOf('disk'),
  bandwidth: oneOf('1 MB/s'),
  latency: oneOf('500 ms'),
  timeouts: fc.record({ nap: oneOf('1 s', '1 s', '0 s', 'never', 'adaptive', 'break-even') }),
  machine: state(2).map(machineOf),
});
