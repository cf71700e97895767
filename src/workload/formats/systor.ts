import { wordOp } from '../text/table.js';
import { tableFormat } from '../text/table-format.js';

export const systor = tableFormat({
  name: 'systor',
  description: "SYSTOR '17 (Fujitsu): Timestamp, Response, IOType, LUN, Offset, Size; seconds and bytes",
  fields: ['Timestamp', 'Response', 'IOType', 'LUN', 'Offset', 'Size'],
  columns: { time: 'Timestamp', op: 'IOType', offset: 'Offset', size: 'Size', volume: ['LUN'] },
  separator: ',',
  timeUnitNs: 1e9,
  readOp: (line, field, name) => (line.is(field, '') ? 'a blank IOType' : wordOp(line, field, name)),
});
