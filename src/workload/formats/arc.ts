import { BLANKS } from '../text/fields.js';
import { tableFormat } from '../text/table-format.js';

export const arc = tableFormat({
  name: 'arc',
  description: "Megiddo and Modha's ARC traces: first block, count and two unused fields, with no times",
  fields: ['block', 'count', 'unused', 'request'],
  columns: { block: 'block', size: 'count' },
  separator: BLANKS,
  row: /^\d+ \d+ \d+ \d+$/,
});
