import { formatCount, formatSi, formatTable } from '../metrics/format.js';
import type { Comparison, Row } from '../sweep/comparison.js';
import type { Metric } from '../sweep/metrics.js';

const SHOWN = ['energy', 'saving', 'hitRate', 'meanLatency', 'p99Latency'];
const MAX_ROWS = 200;
const MAX_NAMES = 20;

function formatFigure(value: number, { unit }: Metric): string {
  if (unit !== '%') return formatSi(value, unit);
  // A small figure must not pass for none.
  return `${value !== 0 && Math.abs(value) < 0.005 ? value.toPrecision(1) : value.toFixed(2)}%`;
}

function cellOf({ estimates, isBaseline, points }: Row, metric: Metric): string {
  if (!(metric.id in estimates)) return '-';
  if (isBaseline && metric.id === 'saving') return 'baseline';
  const { mean, ci95, samples } = estimates[metric.id];
  const interval =
    ci95 === undefined ? '' : ` ± ${formatFigure(metric.unit === '%' ? ci95 : Number(ci95.toPrecision(2)), metric)}`;
  return `${formatFigure(mean, metric)}${interval}${samples < points.length ? ` (n=${samples})` : ''}`;
}

function seedsLine({ rows, metrics }: Comparison): string[] {
  const seeds = rows[0].points.length;
  if (seeds < 2) return [];
  const intervals = rows.flatMap(({ estimates }) => metrics.flatMap(({ id }) => estimates[id]?.ci95 ?? []));
  return intervals.length > 0 && intervals.every((ci95) => ci95 === 0)
    ? [`The ${seeds} seeds gave the same figures, so the intervals say nothing about other workloads.`]
    : [`Figures are means of ${seeds} seeds ± their 95% confidence interval. Savings are paired by seed.`];
}

/** A sweep's comparison, for a person. */
export function summariseSweep(comparison: Comparison): string {
  const { name, axes, points, rows, baseline } = comparison;
  const metrics = comparison.metrics.filter(({ id }) => SHOWN.includes(id));
  const columns = axes.flatMap(({ role }, number) => (role === 'seed' ? [] : [number]));
  const table = [
    [...columns.map((number) => axes[number].path), ...metrics.map(({ label }) => label)],
    ...rows
      .slice(0, MAX_ROWS)
      .map((row) => [
        ...columns.map((number) => row.labels[number] ?? '-'),
        ...metrics.map((metric) => cellOf(row, metric)),
        ...(row.points.some((position) => points[position].error !== undefined) ? ['failed'] : []),
      ]),
  ];
  return [
    `${name}: ${formatCount(points.length)} ${points.length === 1 ? 'point' : 'points'}`,
    '',
    ...formatTable(table, columns.length),
    ...(rows.length > MAX_ROWS ? [`and ${formatCount(rows.length - MAX_ROWS)} more rows, in results.csv`] : []),
    '',
    ...(metrics.some(({ id }) => id === 'saving') ? [`Savings are of total energy, against ${baseline}.`] : []),
    ...seedsLine(comparison),
  ].join('\n');
}

/** Each distinct message once, with the names of the points that it is about. */
export function groupMessages(entries: [message: string, point: string][], mostNames = MAX_NAMES): string[] {
  const names = new Map<string, Set<string>>();
  for (const [message, point] of entries) names.set(message, (names.get(message) ?? new Set<string>()).add(point));
  return [...names].map(([message, points]) => {
    const more = points.size > mostNames ? [`  and ${formatCount(points.size - mostNames)} more`] : [];
    return [message, ...[...points].slice(0, mostNames).map((point) => `  with ${point}`), ...more].join('\n');
  });
}
