import { formatCount } from '../../metrics/format.js';
import { button, html } from './dom.js';

const PAGE_ROWS = 30;

export interface Cell {
  text: string;
  /** What it is sorted by. Cells without one go last. */
  rank?: number | null;
}

export interface TableRow {
  cells: Cell[];
  isFeatured?: boolean;
}

/** A table that sorts by any heading, and grows on request. The first `textColumns` hold names. */
export function table(headings: string[], textColumns: number, rows: TableRow[]): HTMLElement {
  const classOf = (column: number): string => (column < textColumns ? '' : 'number');
  const body = html('tbody');
  const more = button('', () => show(sorted, 4 * body.rows.length), 'Show more rows');
  let sorted = rows;

  function show(ordered: TableRow[], count: number): void {
    sorted = ordered;
    const lines = sorted.slice(0, count).map(({ cells, isFeatured }) => {
      const tds = cells.map(({ text }, column) => html('td', { className: classOf(column) }, text));
      return html('tr', { className: isFeatured ? 'featured' : '' }, ...tds);
    });
    body.replaceChildren(...lines);
    more.hidden = count >= rows.length;
    more.textContent = `Show more of the ${formatCount(rows.length)} rows`;
  }

  function sortBy(column: number): void {
    const sign = heads[column].ariaSort === 'ascending' ? -1 : 1;
    for (const head of heads) head.ariaSort = null;
    heads[column].ariaSort = sign > 0 ? 'ascending' : 'descending';
    const rankOf = ({ cells }: TableRow): number => sign * (cells[column].rank ?? sign * Number.MAX_VALUE);
    show(
      rows.toSorted((a, b) => rankOf(a) - rankOf(b)),
      body.rows.length,
    );
  }

  const heads = headings.map((heading, column) =>
    html(
      'th',
      { className: classOf(column), scope: 'col' },
      button(heading, () => sortBy(column)),
    ),
  );
  show(rows, PAGE_ROWS);
  const whole = html('table', {}, html('thead', {}, html('tr', {}, ...heads)), body);
  return html('div', {}, html('div', { className: 'scroller' }, whole), more);
}
