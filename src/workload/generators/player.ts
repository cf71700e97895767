import { bandwidth, size } from '../../input/schema.js';
import { MAX_REQUEST_BYTES } from '../records.js';
import { defineGenerator } from './generator.js';

export const player = defineGenerator({
  description: 'a music player, which reads its songs once, in order, at their bit rate',
  options: {
    playlist: size.prefault('48 MB'),
    bitRate: bandwidth.prefault('128 kb/s'),
    size: size.prefault('16 KiB'),
  },

  fault: ({ size }) => (size.bytes > MAX_REQUEST_BYTES ? ['size', 'must be at most 1 GiB.'] : undefined),

  start({ playlist, bitRate, size }) {
    let offset = 0;
    return {
      requests: Math.ceil(playlist.bytes / size.bytes),
      addNext(batch) {
        batch.push(
          Math.round((offset * 1e9) / bitRate.bytesPerS),
          0,
          offset,
          Math.min(size.bytes, playlist.bytes - offset),
          0,
          0,
        );
        offset += size.bytes;
      },
    };
  },
});
