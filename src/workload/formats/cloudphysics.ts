import { scsiOp } from '../scsi.js';
import { textFormat } from '../text-format.js';

const FIELDS = ['version', 'time', 'op', 'size', 'lbn'];

export const cloudphysics = textFormat({
  name: 'cloudphysics',
  description: 'CloudPhysics CSV: version, whole seconds, SCSI op in hex, size in bytes, sector',
  isTimed: true,
  firstLine: /^version,time,op,size,lbn$/i,
  reader(records) {
    const volume = records.volume('0');
    return (line) => {
      line.expectFields(FIELDS);
      if (line.is(0, 'version')) return;
      const code = line.text(2);
      if (!/^[\da-f]{1,2}$/i.test(code)) throw line.fault(2, 'op', 'a SCSI code in hex, such as 28 or 2a');
      const op = scsiOp(Number.parseInt(code, 16));
      if (op === undefined) records.skip();
      else records.add(line.timeNs(1, 'time', 1e9), op, line.integer(4, 'lbn') * 512, line.integer(3, 'size'), volume);
    };
  },
});
