import { type ChartNode, pathOf } from '../statechart/nodes.js';
import { type Arrow, childrenOf, initialOf } from './labels.js';

/** The paths of all states from the top of the page down, in an order that only arrows that close a cycle go against. */
export function flowOrder(nodes: ChartNode[], arrows: Arrow[]): string[] {
  const byPath = new Map(nodes.map((node) => [pathOf(node), node]));
  const seen = new Set<ChartNode>();
  const finished: string[] = [];
  function visit(node: ChartNode | undefined): void {
    if (!node || seen.has(node)) return;
    seen.add(node);
    const path = pathOf(node);
    const initial = initialOf(node);
    for (const child of initial ? [initial] : childrenOf(node)) visit(child);
    for (const { source, target } of arrows) if (source === path) visit(byPath.get(target));
    finished.push(path);
  }
  return nodes.flatMap((node) => {
    visit(node);
    return finished.splice(0).reverse();
  });
}
