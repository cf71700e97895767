const SLOT = /(<!-- ([\w.-]+) -->).*?(<!-- end -->)/gs;

/** Puts each text between `<!-- NAME -->` and `<!-- end -->`. Other slots keep what they have. */
export function fillSlots(page: string, slots: Record<string, string>): string {
  const names = new Set([...page.matchAll(SLOT)].map((match) => match[2]));
  for (const [name, text] of Object.entries(slots)) {
    if (!names.has(name)) throw new Error(`the page has no slot "${name}".`);
    if (/NaN|∞|undefined/.test(text)) throw new Error(`a figure is missing from "${name}":\n${text}`);
  }
  return page.replace(SLOT, (slot, open, name, close) => (name in slots ? `${open}${slots[name]}${close}` : slot));
}

export function table(header: string[], rows: (string | number)[][]): string {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return `\n\n${lines.join('\n')}\n\n`;
}

/** With a true minus sign, and none on a figure that rounds to zero. */
export function fixed(value: number, digits = 1): string {
  return Number(value.toFixed(digits))
    .toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: 'negative' })
    .replace('-', '−');
}

export const percent = (value: number, digits = 1): string => `${fixed(value, digits)}%`;

/** The lowest and the highest, or one figure if they read the same. */
export function span(values: number[], format: (value: number) => string = percent): string {
  return [...new Set([Math.min(...values), Math.max(...values)].map((value) => format(value)))].join(' to ');
}
