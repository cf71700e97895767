import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate';
import type { Edge } from './chart.js';

export type ChartNode = AnyStateNode;

/** Every state of a machine, parents first, starting with its root. */
export function nodesOf(machine: AnyStateMachine): ChartNode[] {
  const below = (node: ChartNode): ChartNode[] => [node, ...Object.values(node.states).flatMap(below)];
  return below(machine.root);
}

export function pathOf(node: ChartNode): string {
  return node.path.join('.');
}

export function transitionsOf(node: ChartNode): AnyTransitionDefinition[] {
  return [...[...node.transitions.values()].flat(), ...(node.always ?? [])];
}

export function edgeOf(definition: AnyTransitionDefinition): Edge {
  const { source, target = [], eventType, guard } = definition;
  const ends = { source: pathOf(source), targets: target.map(pathOf), ...(typeof guard === 'string' && { guard }) };
  if ('delay' in definition) return { ...ends, trigger: String(definition.delay), kind: 'after' };
  return eventType ? { ...ends, trigger: eventType, kind: 'event' } : { ...ends, trigger: 'always', kind: 'always' };
}
