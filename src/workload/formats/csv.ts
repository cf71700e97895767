import { InputError } from '../../errors.js';
import { suggest } from '../../input/spelling.js';
import type { Line } from '../line.js';
import type { Records } from '../records.js';
import { textFormat } from '../text-format.js';

const REQUIRED = ['time', 'op', 'offset', 'size'];
const COLUMNS = [...REQUIRED, 'volume', 'file'];

function rowReader(header: Line, records: Records): (line: Line) => void {
  const names = Array.from({ length: header.fieldCount }, (_, field) => header.text(field).toLowerCase());
  const stray = names.find((name, field) => !COLUMNS.includes(name) || names.indexOf(name) !== field);
  if (stray !== undefined)
    throw new InputError(`the header has an unknown or repeated column "${stray}". ${suggest(stray, COLUMNS)}`);
  if (REQUIRED.some((name) => !names.includes(name)))
    throw new InputError(`the header must have ${REQUIRED.join(',')}.`);
  const [time, op, offset, size, volume, file] = COLUMNS.map((name) => names.indexOf(name));
  const onlyVolume = volume < 0 ? records.volume('0') : -1;
  const files = new Map<string, number>();
  const fileNumber = (name: string): number => files.get(name) ?? files.set(name, files.size + 1).size;
  return (line) => {
    line.expectFields(names);
    records.add(
      line.timeNs(time, 'time', 1e9),
      line.op(op, 'op'),
      line.integer(offset, 'offset'),
      line.integer(size, 'size'),
      volume < 0 ? onlyVolume : records.volume(line.text(volume)),
      file < 0 ? 0 : fileNumber(line.text(file)),
    );
  };
}

export const csv = textFormat({
  name: 'csv',
  description: 'time,op,offset,size and optionally volume and file, under that header; seconds and bytes',
  isTimed: true,
  firstLine: /^(?=.*\btime\b)(?=.*\bop\b)/i,
  reader(records) {
    let readRow: ((line: Line) => void) | undefined;
    return (line) => {
      if (readRow) readRow(line);
      else readRow = rowReader(line, records);
    };
  },
});
