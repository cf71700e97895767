import { InputError } from '../errors.js';
import { wattsOf } from './id-ctrl.js';
import { nvmePart, type PowerState } from './nvme.js';
import { type Importer, numberOf, type Sheet } from './sheet.js';

const COLUMNS = ['St', 'Op', 'Max', 'Active', 'Idle', 'RL', 'RT', 'WL', 'WT', 'Ent_Lat', 'Ex_Lat'];
const HEADER = new RegExp(`^${COLUMNS.join('\\s+')}$`, 'i');

function stateOf(sheet: Sheet, { text, where }: Sheet['lines'][number]): PowerState {
  const entries = text.split(/\s+/).map((cell, index) => ({ key: COLUMNS[index], text: cell, where }));
  if (entries.length !== COLUMNS.length || !/^[+-]$/.test(entries[1].text)) {
    throw new InputError(`expected a power state with the columns ${COLUMNS.join(' ')}.`, where);
  }
  const [number, op, max, active, idle] = entries;
  for (const rank of entries.slice(5, 9)) sheet.add(rank.key, rank.text, where);
  return {
    number: numberOf(number),
    where,
    isOperational: op.text === '+',
    maxW: wattsOf(max),
    activeW: wattsOf(active),
    idleW: wattsOf(idle),
    entryUs: numberOf(entries[9]),
    exitUs: numberOf(entries[10]),
  };
}

export const smartctl: Importer = {
  name: 'smartctl -a',
  signature: /^[ \t]*(smartctl \d|Supported Power States|St\s+Op\s+Max\s)/im,
  read(sheet) {
    const states: PowerState[] = [];
    let isInTable = false;
    for (const line of sheet.lines) {
      const [, key, value] = /^([a-z][^:]*):\s(.*)$/i.exec(line.text) ?? [];
      if (isInTable && /^\d/.test(line.text)) states.push(stateOf(sheet, line));
      else {
        isInTable = HEADER.test(line.text);
        if (key) sheet.add(key, value, line.where);
      }
    }
    const capacity = sheet.take('Total NVM Capacity') ?? sheet.take('Namespace 1 Size/Capacity');
    const draft = nvmePart({
      file: sheet.file,
      tool: 'smartctl',
      model: sheet.take('Model Number')?.text,
      // As in "500,107,862,016 [500 GB]", with the locale's mark between the digits.
      capacityBytes: capacity && numberOf({ ...capacity, text: capacity.text.replace(/\[.*|[,.'’\s]/g, '') }),
      states,
    });
    if (isInTable) draft.warnings.push('the file ends with the table of power states. Check that all of it is there.');
    return draft;
  },
};
