import type { Chart } from '../statechart/chart.js';
import { type ChartNode, nodesOf, pathOf } from '../statechart/nodes.js';
import { childrenOf, initialOf } from './labels.js';
import { type PlainChart, type PlainTransition, plainChart } from './plain-chart.js';
import type { Sheet } from './sheet.js';

/** Each timer's key under `after`, in ms. Keys must differ, so of two equal delays the second is a hair longer. */
function keysOf({ timers }: PlainChart): Map<number, number> {
  const keys = new Map<number, number>();
  for (const { timer, node, delayMs } of timers) {
    let key = delayMs;
    while (timers.some((other) => other.node === node && keys.get(other.timer) === key))
      key += Math.max(key * Number.EPSILON, Number.MIN_VALUE);
    keys.set(timer, key);
  }
  return keys;
}

/** A config that `createMachine` runs as it is: delays are numbers of milliseconds, and no guard is left. */
export function xstateConfig(chart: Chart): object {
  const plain = plainChart(chart);
  const keys = keysOf(plain);
  const nodes = new Map(nodesOf(chart.machine).map((node) => [pathOf(node), node]));
  const rootId = chart.machine.id;
  const idOf = (path: string): string => (path === '' ? rootId : `${rootId}.${path}`);

  function transitionOf({ source, targets, reenter }: PlainTransition): object {
    const isSibling = (path: string): boolean => path !== '' && nodes.get(path)?.parent === nodes.get(source)?.parent;
    const names = targets.map((path) => (isSibling(path) ? nodes.get(path)?.key : `#${idOf(path)}`));
    return { ...(names.length > 0 && { target: names.length === 1 ? names[0] : names }), ...(reenter && { reenter }) };
  }

  function configOf(node: ChartNode): object {
    const path = pathOf(node);
    const own = plain.timers.filter((timer) => timer.node === path);
    const after: Record<string, object> = Object.fromEntries(own.map(({ timer }) => [keys.get(timer), {}]));
    const on: Record<string, object> = {};
    let always: object | undefined;
    for (const transition of plain.transitions.filter(({ source }) => source === path)) {
      const { trigger } = transition;
      const config = transitionOf(transition);
      if (trigger === undefined) always = config;
      else if (typeof trigger === 'string') on[trigger] = config;
      else if (chart.timers[trigger].node === path) after[String(keys.get(trigger))] = config;
      // A state may answer the event of its parent's timer.
      else on[`xstate.after.${keys.get(trigger)}.${idOf(chart.timers[trigger].node)}`] = config;
    }
    const unlessEmpty = (map: object): object | undefined => (Object.keys(map).length > 0 ? map : undefined);
    return {
      id: node.parent ? undefined : rootId,
      description: node.description,
      type: node.type === 'parallel' ? 'parallel' : undefined,
      initial: initialOf(node)?.key,
      tags: unlessEmpty(node.tags),
      meta: node.meta,
      on: unlessEmpty(on),
      after: unlessEmpty(after),
      always,
      states: unlessEmpty(Object.fromEntries(childrenOf(node).map((child) => [child.key, configOf(child)]))),
    };
  }

  return configOf(chart.machine.root);
}

export function toXStateJson({ topology, figures }: Sheet): string {
  const machines = Object.fromEntries(figures.map(({ group, chart }) => [group, xstateConfig(chart)]));
  return `${JSON.stringify(topology ? { devices: topology, machines } : machines[figures[0].group], null, 2)}\n`;
}
