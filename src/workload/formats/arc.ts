import { KEYED } from '../batch.js';
import { textFormat } from '../text-format.js';

const FIELDS = ['first block', 'count', 'unused', 'request number'];

export const arc = textFormat({
  name: 'arc',
  description: 'Megiddo and Modha: first block, count and two unused fields, with no times',
  isTimed: false,
  separator: 32,
  firstLine: /^\d+ \d+ \d+ \d+$/,
  reader(records) {
    const volume = records.volume('0');
    return (line) => {
      line.expectFields(FIELDS);
      records.add(0, KEYED, line.integer(0, 'first block'), line.integer(1, 'count'), volume);
    };
  },
});
