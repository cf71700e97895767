import { textFormat } from '../text-format.js';

const FIELDS = ['timestamp', 'host', 'disk', 'type', 'offset', 'size', 'response'];
const TICK_NS = 100;

export const msr = textFormat({
  name: 'msr',
  description: 'MSR Cambridge: timestamp, host, disk, Read or Write, offset, size, response',
  isTimed: true,
  firstLine: /^\d+,[^,]+,\d+,(read|write),/i,
  reader: (records) => (line) => {
    line.expectFields(FIELDS);
    records.add(
      line.timeNs(0, 'timestamp', TICK_NS),
      line.op(3, 'type'),
      line.integer(4, 'offset'),
      line.integer(5, 'size'),
      records.volume(`${line.text(1)}_${line.integer(2, 'disk')}`),
    );
  },
});
