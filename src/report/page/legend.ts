import type { Look } from './colours.js';
import { svg } from './dom.js';
import { fitted, widthOf } from './text.js';

const [LINE_PX, SWATCH_PX, GAP_PX] = [18, 15, 14];

/** Outlines about the origin, of the shapes that Plot gives these names. */
const SHAPES: Record<Look['symbol'] | 'box', string> = {
  box: 'M-5.5-5.5h11v11h-11z',
  circle: 'M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0',
  square: 'M-4-4h8v8h-8z',
  triangle: 'M0-5.5L5.5 4h-11z',
  diamond: 'M0-6L4 0L0 6L-4 0z',
  cross: 'M-5-1.7h3.3V-5h3.4v3.3H5v3.4H1.7V5h-3.4V1.7H-5z',
  star: 'M0-6L1.4-1.9H5.7L2.2 .7L3.5 4.9L0 2.3L-3.5 4.9L-2.2 .7L-5.7-1.9H-1.4z',
};

/** With no colour, it is a heading. */
export interface LegendEntry extends Partial<Look> {
  label: string;
}

/** Entries side by side, in as many lines as they need. Plot's own legends are HTML, which a saved SVG would lack. */
export function legend(
  entries: LegendEntry[],
  widthPx: number,
  topPx: number,
): { group: SVGElement; heightPx: number } {
  const group = svg('g', { class: 'legend', 'text-anchor': 'start', fill: 'currentColor' });
  let [x, line] = [0, 0];
  for (const { label, colour, symbol = 'box' } of entries) {
    const text = fitted(label, widthPx - SWATCH_PX);
    const indent = colour ? SWATCH_PX : 0;
    const textPx = widthOf(text) * (colour ? 1 : 1.15);
    if (x > 0 && x + indent + textPx > widthPx) [x, line] = [0, line + 1];
    const y = topPx + (line + 0.5) * LINE_PX;
    if (colour) group.append(svg('path', { d: SHAPES[symbol], fill: colour, transform: `translate(${x + 6} ${y})` }));
    group.append(svg('text', { x: x + indent, y, dy: '0.35em', 'font-weight': colour ? 400 : 600 }, text));
    x += indent + textPx + GAP_PX;
  }
  return { group, heightPx: entries.length > 0 ? (line + 1) * LINE_PX : 0 };
}
