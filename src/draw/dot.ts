import { chartLines } from './dot-chart.js';
import { block, caption, DEFAULTS, PLAIN_FILL } from './dot-style.js';
import type { Sheet } from './sheet.js';
import type { Topology } from './topology.js';

function topologyLines({ boxes, links }: Topology): string[] {
  return [
    `label=${caption(['devices'], 'left')};`,
    ...boxes.map(({ id, lines }) => `${id} [label=${caption(lines)}, style=filled, fillcolor="${PLAIN_FILL}"];`),
    ...links.map(({ from, to }) => `${from} -> ${to} [dir=both, minlen=2];`),
  ];
}

/** A sheet in Graphviz's language. */
export function toDot({ topology, figures }: Sheet): string {
  const panels = [
    ...(topology ? [topologyLines(topology)] : []),
    ...figures.map((figure, index) => chartLines(figure, `c${index}`)),
  ];
  const body =
    panels.length === 1 ? panels[0] : panels.flatMap((lines, index) => block(`subgraph cluster_${index}`, lines));
  return `${block('digraph statechart', [...DEFAULTS, ...body]).join('\n')}\n`;
}
