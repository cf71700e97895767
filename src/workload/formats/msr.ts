import { tableFormat } from '../text/table-format.js';

export const msr = tableFormat({
  name: 'msr',
  description: 'MSR Cambridge: timestamp, host, disk, Read or Write, offset, size, response',
  fields: ['Timestamp', 'Hostname', 'DiskNumber', 'Type', 'Offset', 'Size', 'ResponseTime'],
  columns: { time: 'Timestamp', op: 'Type', offset: 'Offset', size: 'Size', volume: ['Hostname', 'DiskNumber'] },
  separator: ',',
  row: /^\d\S* \S+ \d+ (read|write) \S+ \S+ \S+$/i,
  timeUnitNs: 100,
});
