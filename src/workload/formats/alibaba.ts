import { tableFormat } from '../text/table-format.js';

export const alibaba = tableFormat({
  name: 'alibaba',
  description: 'Alibaba block storage: device, R or W, offset and length in bytes, µs',
  fields: ['device_id', 'opcode', 'offset', 'length', 'timestamp'],
  columns: { time: 'timestamp', op: 'opcode', offset: 'offset', size: 'length', volume: ['device_id'] },
  separator: ',',
  row: /^\d+ [rw] \d+ \d+ \d+$/i,
  timeUnitNs: 1e3,
});
