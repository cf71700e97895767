import { basename } from 'node:path';
import { drawResult } from '../draw/draw.js';
import { InputError } from '../errors.js';
import { formatCount } from '../metrics/format.js';
import type { Result } from '../simulation/result.js';
import type { Quantity, Report, RunData } from './data.js';
import { clip, wasteJ } from './format.js';
import { bytesInPage, MOST_DATA_BYTES, yamlOf } from './html.js';
import { type GroupLayout, LONGEST_NAME, MOST_GROUPS } from './layout.js';
import type { Recording } from './recording.js';
import { answerOfRun } from './run-answer.js';

const MOST_TABLE_ROWS = 200;

const DEVICE_COLUMNS: Quantity[] = [
  { id: 'energy', label: 'energy', unit: 'J' },
  { id: 'power', label: 'mean power', unit: 'W' },
  { id: 'aboveOptimum', label: 'above optimum', unit: 'J' },
  { id: 'meanTemperature', label: 'mean temperature', unit: '°C' },
  { id: 'maxTemperature', label: 'max temperature', unit: '°C' },
];

function deviceTable({ devices, durationS }: Result): RunData['devices'] {
  const costliest = devices.toSorted((a, b) => b.energyJ - a.energyJ).slice(0, MOST_TABLE_ROWS);
  const rows = costliest.map(({ id, part, energyJ, aboveOptimumJ, gaps, temperatureC }) => ({
    id: clip(id, LONGEST_NAME),
    part: clip(basename(part), LONGEST_NAME),
    figures: [
      energyJ,
      durationS > 0 ? energyJ / durationS : null,
      gaps ? wasteJ({ aboveOptimumJ, energyJ }) : null,
      temperatureC?.mean ?? null,
      temperatureC?.max ?? null,
    ],
  }));
  return { columns: DEVICE_COLUMNS, rows };
}

/** Nothing, if the chart is too tangled to lay out. */
async function chartOf(result: Result, { name, devices }: GroupLayout): Promise<string | undefined> {
  const ids = new Set(devices.map(({ id }) => id));
  const own = { parts: { [name]: result.parts[name] }, devices: result.devices.filter(({ id }) => ids.has(id)) };
  try {
    return (await drawResult({ ...result, ...own }))[name];
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export async function reportOfRun(result: Result, recording: Recording): Promise<Report> {
  const { scenario, cache, requests, devices, parts } = result;
  const { total: _total, ...kindsJ } = result.energyJ;
  const data: RunData = {
    type: 'run',
    ...recording.timeline(result),
    kindsJ,
    accesses: {
      hits: cache.hits,
      'first-time misses': cache.compulsoryMisses,
      'other misses': cache.misses - cache.compulsoryMisses,
    },
    devices: deviceTable(result),
  };
  const omissions: string[] = [];
  const groups = Object.keys(parts).length;
  if (groups > data.groups.length && data.groups.length === MOST_GROUPS)
    omissions.push(`States are shown for the first ${MOST_GROUPS} of ${groups} groups. result.json has them all.`);
  if (devices.length > MOST_TABLE_ROWS)
    omissions.push(`The table has the costliest ${MOST_TABLE_ROWS} of ${formatCount(devices.length)} devices.`);
  let roomBytes = MOST_DATA_BYTES - bytesInPage(data);
  for (const [number, group] of data.groups.entries()) {
    const chart = await chartOf(result, recording.layout[number]);
    if (chart && bytesInPage(chart) < roomBytes) {
      group.chart = chart;
      roomBytes -= bytesInPage(chart);
    } else omissions.push(`The statechart of ${group.name} is too large for this page. See "wattstate chart".`);
  }
  const leftOut = [
    requests.unfinished > 0 &&
      `${formatCount(requests.unfinished)} requests were unfinished, and latency leaves them out.`,
    requests.skipped > 0 && `${formatCount(requests.skipped)} entries of the trace were skipped.`,
  ];
  return {
    name: scenario.name ?? 'Scenario',
    answer: answerOfRun(result, data.groups),
    warnings: [...result.warnings, ...leftOut.filter((line) => line !== false)],
    omissions,
    scenario: { caption: 'The scenario, with its defaults filled in', yaml: yamlOf(scenario) },
    data,
  };
}
