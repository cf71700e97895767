import { InputError } from '../errors.js';
import { type Document, errorAt, fromYaml, isRecord } from '../input/document.js';
import { type Drive, nvmePart, type PowerState } from './nvme.js';
import { type Entry, type Importer, numberOf, type Sheet } from './sheet.js';

const TOOL = 'nvme id-ctrl';

/** `8.25W`; or `-` where the drive reports nothing. */
export function wattsOf(entry: Entry): number {
  return entry.text === '-' ? 0 : numberOf({ ...entry, text: entry.text.replace(/w$/i, '') });
}

function driveOf(sheet: Sheet, states: PowerState[]): Drive {
  const [capacityBytes, lastState, apsta] = ['tnvmcap', 'npss', 'apsta'].map((key) => {
    const entry = sheet.take(key);
    // Some releases group the digits as the locale does.
    return entry && numberOf({ ...entry, text: entry.text.replace(/[,.'\s]/g, '') });
  });
  return {
    file: sheet.file,
    tool: TOOL,
    model: sheet.take('mn')?.text || undefined,
    capacityBytes,
    stateCount: lastState === undefined ? undefined : lastState + 1,
    isAutonomous: apsta === undefined ? undefined : apsta % 2 === 1,
    states,
  };
}

/** The figures of one state. Those that no state uses are listed once, as keys of the sheet. */
function figuresOf(sheet: Sheet, entries: Entry[], used: string[]): (key: string) => Entry | undefined {
  for (const { key, text, where } of entries) if (!used.includes(key)) sheet.add(key, text, where);
  return (key) => entries.find((entry) => entry.key === key);
}

function stateOfLines(sheet: Sheet, lines: Sheet['lines']): PowerState {
  const [{ text, where }] = lines;
  const entries = lines.flatMap((line) =>
    [...line.text.matchAll(/\b([a-z]\w*): ?(\S+)/gi)].map(([, key, text]) => ({
      ...line,
      key: key.toLowerCase(),
      text,
    })),
  );
  const figure = figuresOf(sheet, entries, ['mp', 'enlat', 'exlat', 'idle_power', 'active_power']);
  const [max, entry, exit, idle, active] = ['mp', 'enlat', 'exlat', 'idle_power', 'active_power'].map(figure);
  if (!max || !entry || !exit || !/operational/i.test(text) || !/exlat: ?\S+\s/i.test(text)) {
    throw new InputError('expected a power state, as in: ps 0 : mp:8.00W operational enlat:0 exlat:0 rrt:0.', where);
  }
  return {
    number: Number(/\d+/.exec(text)),
    where,
    isOperational: !/non-operational/i.test(text),
    maxW: wattsOf(max),
    idleW: idle && wattsOf(idle),
    activeW: active && wattsOf(active),
    entryUs: numberOf(entry),
    exitUs: numberOf(exit),
  };
}

export const idCtrlText: Importer = {
  name: TOOL,
  signature: /^[ \t]*(NVME Identify Controller|ps\s+\d+\s*:\s*mp:)/im,
  read(sheet) {
    const stateLines: Sheet['lines'][] = [];
    for (const line of sheet.lines) {
      const [, key, value] = /^(\w+)\s*:(.*)$/.exec(line.text) ?? [];
      if (/^ps\s+\d+\s*:/i.test(line.text)) stateLines.push([line]);
      else if (stateLines.length > 0 && /^\w+:\S/.test(line.text)) stateLines[stateLines.length - 1].push(line);
      else if (key) sheet.add(key, value, line.where);
    }
    const states = stateLines.map((lines) => stateOfLines(sheet, lines));
    return nvmePart(driveOf(sheet, states));
  },
};

const JSON_KEYS = [
  ...['max_power', 'max_power_scale', 'non-operational_state', 'flags', 'entry_lat', 'exit_lat'],
  ...['idle_power', 'idle_scale', 'active_power', 'active_scale'],
];

function entriesAt(document: Document, path: (string | number)[], data: unknown): Entry[] {
  if (!isRecord(data)) throw errorAt(document, path, 'expected a map of keys and values.');
  return Object.entries(data).map(([key, value]) => ({
    key: key.toLowerCase(),
    text: value && typeof value === 'object' ? JSON.stringify(value) : String(value ?? ''),
    where: document.origin([...path, key]).where,
  }));
}

/** The NVMe Base Specification's power state descriptor counts in 0.01 W or 0.0001 W, as a scale says. */
function stateOfJson(sheet: Sheet, document: Document, number: number, data: unknown): PowerState {
  const figure = figuresOf(sheet, entriesAt(document, ['psds', number], data), JSON_KEYS);
  const needed = (key: string): number => {
    const entry = figure(key);
    if (entry) return numberOf(entry);
    throw errorAt(document, ['psds', number], `has no "${key}". Give the output of "nvme id-ctrl -o json".`);
  };
  const typicalW = (name: string): number =>
    figure(`${name}_scale`) ? needed(`${name}_power`) * ([0, 1e-4, 1e-2][needed(`${name}_scale`)] ?? 0) : 0;
  // Older releases give both bits in one number.
  const [isFine, isAsleep] = figure('flags')
    ? [needed('flags') & 1, needed('flags') & 2]
    : [needed('max_power_scale'), needed('non-operational_state')];
  return {
    number,
    where: document.origin(['psds', number]).where,
    isOperational: !isAsleep,
    maxW: needed('max_power') * (isFine ? 1e-4 : 1e-2),
    idleW: typicalW('idle'),
    activeW: typicalW('active'),
    entryUs: needed('entry_lat'),
    exitUs: needed('exit_lat'),
  };
}

export const idCtrlJson: Importer = {
  name: `${TOOL} -o json`,
  signature: /"psds"\s*:/,
  read(sheet) {
    // JSON is YAML, whose reader knows where each value stands.
    const [start, end] = [sheet.text.indexOf('{'), sheet.text.lastIndexOf('}') + 1];
    const blankedTitle = sheet.text.slice(0, start).replace(/[^\n]/g, ' ');
    const document = fromYaml(blankedTitle + sheet.text.slice(start, end), sheet.file, '.');
    const psds = isRecord(document.data) && document.data.psds;
    if (!Array.isArray(psds)) throw errorAt(document, ['psds'], 'expected the list of power states.');
    if (psds.length > 32) throw errorAt(document, ['psds'], 'an NVMe drive has at most 32 power states.');
    for (const { key, text, where } of entriesAt(document, [], document.data)) sheet.add(key, text, where);
    sheet.take('psds');
    const states = psds.map((state, number) => stateOfJson(sheet, document, number, state));
    return nvmePart(driveOf(sheet, states));
  },
};
