import { InputError } from '../../errors.js';
import { KEYED, VOLUME_BITS } from '../batch.js';
import type { TraceFormat } from '../format.js';

export const oracleGeneral: TraceFormat = {
  name: 'oracle-general',
  description: "libCacheSim's binary records",
  isTimed: true,
  detect: (head) => head.length >= 24 && [0, -1].includes(head.readInt32LE(20)),
  open(records) {
    const volume = records.volume('0');
    let first: number | undefined;
    return {
      place: '',
      parse(bytes, isEnd) {
        let at = 0;
        for (; at + 24 <= bytes.length; at += 24) {
          const high = bytes.readUInt32LE(at + 8);
          const block = bytes.readUInt32LE(at + 4) + (high & 0xfffff) * 2 ** 32;
          first ??= bytes.readUInt32LE(at);
          records.add((bytes.readUInt32LE(at) - first) * 1e9, KEYED, block, 1, volume | ((high >>> 20) << VOLUME_BITS));
        }
        if (isEnd && at < bytes.length) throw new InputError('the file is cut off in the middle of a record.');
        return at;
      },
    };
  },
};
