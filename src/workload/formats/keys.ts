import { BLANKS } from '../text/fields.js';
import { tableFormat } from '../text/table-format.js';

export const keys = tableFormat({
  name: 'keys',
  description: 'one block number a line, with no times',
  fields: ['block'],
  columns: { block: 'block' },
  separator: BLANKS,
  row: /^(\d+|\*)$/,
  filler: '*',
});
