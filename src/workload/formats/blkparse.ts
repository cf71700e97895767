import { WRITE_OP } from '../batch.js';
import { SECTOR_BYTES } from '../format.js';
import { TraceError } from '../limits.js';
import { FieldNames } from '../text/field-names.js';
import { logFormat } from '../text/log-format.js';

const FIELDS = ['device', 'cpu', 'sequence', 'seconds', 'pid', 'action', 'RWBS'];
const EXTENT = [...FIELDS, 'sector', '+', 'count', '[process]'];
const SUMMARY = /^(CPU\d+|Total|Reads?|Writes?|IO|PC|Throughput|Events|Skips:|Input|Trace)$/i;

export const blkparse = logFormat({
  name: 'blkparse',
  description: "blkparse's default output: the Q events, or the D events of a file with no Q",
  units: 'time in s, offset and size in sectors',
  timeUnitNs: 1e9,
  signature: /^\d+,\d+\s+\d+\s+\d+\s+\d+\.\d+\s+\d+\s+[a-z]{1,2}\s/i,
  reader(records, head) {
    const { reading, clock } = records;
    const volumes = new FieldNames(reading.volumes, [0]);
    // One request is several events, so only one kind is counted.
    let counted = /\d[ \t]+Q[ \t]/i.test(head.text) ? 'q' : undefined;
    return (line) => {
      if (line.bytes[line.starts[0]] > 57 && SUMMARY.test(line.text(0))) return;
      line.expectFields(FIELDS, true);
      line.integer(4, 'pid');
      if (line.bytes[line.starts[5]] < 65) throw line.fault(5, 'action', 'letters, such as Q');
      if (line.is(5, 'q')) {
        if (counted === 'd') throw new TraceError('the first Q event comes long after D events. Keep only one kind.');
        counted = 'q';
      } else if (counted === 'q' || !line.is(5, 'd')) return;
      else if (!counted) {
        counted = 'd';
        reading.warn('the trace has no Q events, so its D events were counted.');
      }
      const flags = line.text(6).toUpperCase();
      if (flags.includes('D')) return reading.skip('a discard');
      const hasExtent = line.count > 8 && line.is(8, '+');
      if (!hasExtent && line.whole.endsWith(']')) return reading.skip('an event with no extent');
      line.expectFields(EXTENT, true);
      if (!/[RW]/.test(flags)) return reading.skip('neither a read nor a write');
      records.add(
        line.timeNs(3, 'seconds', clock, 1e9),
        flags.includes('W') ? WRITE_OP : 0,
        line.integer(7, 'sector') * SECTOR_BYTES,
        line.integer(9, 'count') * SECTOR_BYTES,
        volumes.numberOf(line),
      );
    };
  },
});
