export const FONT_FAMILY = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";
export const FONT_PX = 12;

const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
ruler.font = `${FONT_PX}px ${FONT_FAMILY}`;

export function widthOf(text: string): number {
  return Math.ceil(ruler.measureText(text).width);
}

export function widestOf(texts: string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

/** Cuts the middle out of a text that is too wide, since labels tend to differ at their ends. */
export function fitted(text: string, widthPx: number): string {
  let short = text;
  for (let kept = text.length - 1; kept > 1 && widthOf(short) > widthPx; kept--)
    short = `${text.slice(0, Math.ceil(kept / 2))}…${text.slice(text.length - Math.floor(kept / 2))}`;
  return short;
}
