import { KEYED } from '../batch.js';
import { textFormat } from '../text-format.js';

export const keys = textFormat({
  name: 'keys',
  description: 'one block number a line, with no times',
  isTimed: false,
  firstLine: /^(\d+|\*)$/,
  reader(records) {
    const volume = records.volume('0');
    return (line) => {
      line.expectFields(['block number']);
      if (!line.is(0, '*')) records.add(0, KEYED, line.integer(0, 'block number'), 1, volume);
    };
  },
});
