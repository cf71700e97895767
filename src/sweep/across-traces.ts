import type { AcrossTraces, Spread } from '../report/data.js';
import { clip } from '../report/format.js';
import { baselineOf, type Comparison, type Row } from './comparison.js';
import { estimate, quantile } from './statistics.js';

/** The paths that replace the requests as a whole. */
const TRACE_PATH = /^workload(\.\d+|(\.[^.]+)?\.(trace|generator))?$/;
const GAINS = ['saving', 'missReduction'];
const MOST_SETTINGS = 100;
const LONGEST_NAME = 120;
/** Paths differ at their ends. */
const TRACE_END = 40;

/** One setting's rows, of which each has another trace. */
function spreadOf(
  comparison: Comparison,
  rows: Row[],
  id: string,
  traceOf: (row: Row) => string,
): Omit<Spread, 'setting'> {
  // A run that falls behind has flattering figures.
  const fair = rows.filter((row) => id in row.estimates && !row.isBehind && !baselineOf(comparison, row).isBehind);
  const gains = fair.map((row) => ({ ci95: 0, ...row.estimates[id], trace: traceOf(row) }));
  const means = gains.map(({ mean }) => mean);
  return {
    isOffline: rows[0].isOffline,
    gains: gains.map(({ trace, mean }) => ({ trace, percent: mean })),
    quartiles: means.length > 0 ? [0, 0.25, 0.5, 0.75, 1].map((share) => quantile(means, share)) : [],
    mean: means.length > 0 ? estimate(means).mean : undefined,
    wins: gains.filter(({ mean, ci95 }) => mean > ci95).length,
    losses: gains.filter(({ mean, ci95 }) => mean < -ci95).length,
  };
}

/** How each setting does against its baseline from trace to trace: in energy and in misses, where they were measured. */
export function acrossTraces(comparison: Comparison): AcrossTraces[] {
  const { axes, metrics, baseline } = comparison;
  const nameOf = ({ labels }: Row, isTrace: boolean): string =>
    labels
      .filter(
        (label, axis) => label !== null && TRACE_PATH.test(axes[axis].path) === isTrace && axes[axis].labels.length > 1,
      )
      .join(', ');
  const traces = new Set(comparison.rows.map((row) => nameOf(row, true))).size;
  if (traces < 2 || baseline === undefined) return [];

  const bySetting = new Map<string, Row[]>();
  for (const row of comparison.rows.filter(({ isBaseline }) => !isBaseline)) {
    const key = JSON.stringify(row.labels.filter((_, axis) => !TRACE_PATH.test(axes[axis].path)));
    const rows = bySetting.get(key) ?? [];
    bySetting.set(key, rows);
    rows.push(row);
  }
  const settings = [...bySetting.values()];
  return metrics
    .filter(({ id }) => GAINS.includes(id))
    .map(({ id, label }) => ({
      label,
      baseline,
      traces,
      settings: settings.length,
      spreads: settings.slice(0, MOST_SETTINGS).map((rows) => ({
        setting: clip(nameOf(rows[0], false), LONGEST_NAME),
        ...spreadOf(comparison, rows, id, (row) => nameOf(row, true).slice(-TRACE_END)),
      })),
    }));
}
