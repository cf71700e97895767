import { textFormat } from '../text-format.js';

const FIELDS = ['ASU', 'LBA', 'size', 'op', 'seconds'];

export const spc = textFormat({
  name: 'spc',
  description: 'Storage Performance Council (UMass): ASU, LBA in sectors, size in bytes, R or W, seconds',
  isTimed: true,
  firstLine: /^\d+\s*,\s*\d+\s*,\s*\d+\s*,\s*[rw]\s*,/i,
  reader: (records) => (line) => {
    line.expectFields(FIELDS, true);
    records.add(
      line.timeNs(4, 'seconds', 1e9),
      line.op(3, 'op'),
      line.integer(1, 'LBA') * 512,
      line.integer(2, 'size'),
      records.volume(String(line.integer(0, 'ASU'))),
    );
  },
});
