import { InputError } from '../../errors.js';
import type { Parser, TraceFormat } from '../format.js';
import type { Records } from '../records.js';
import { scsiOp } from '../scsi.js';

/** Where each field stands in a record. */
const LAYOUTS = [
  { version: 1, bytes: 32, versionAt: 15, opAt: 12, sizeAt: 4, sectorAt: 16, timeAt: 24 },
  { version: 2, bytes: 40, versionAt: 3, opAt: 0, sizeAt: 8, sectorAt: 16, timeAt: 24 },
];
type Layout = (typeof LAYOUTS)[number];

function fits({ version, versionAt }: Layout, bytes: Buffer, at: number): boolean {
  return bytes[at + versionAt] === version && bytes[at + versionAt - 1] === 0;
}

function layoutOf(head: Buffer): Layout | undefined {
  return LAYOUTS.find(
    (layout) => fits(layout, head, 0) && (head.length < 2 * layout.bytes || fits(layout, head, layout.bytes)),
  );
}

function uint64(bytes: Buffer, at: number): number {
  return bytes.readUInt32LE(at) + bytes.readUInt32LE(at + 4) * 2 ** 32;
}

class VscsiParser implements Parser {
  private record = 1;
  private layout: Layout | undefined;
  private firstUs: number | undefined;
  private readonly volume: number;

  constructor(private readonly records: Records) {
    this.volume = records.volume('0');
  }

  get place(): string {
    return `: record ${this.record}`;
  }

  parse(bytes: Buffer, isEnd: boolean): number {
    this.layout ??= layoutOf(bytes) ?? LAYOUTS[0];
    const { layout, records } = this;
    let at = 0;
    for (; at + layout.bytes <= bytes.length; at += layout.bytes, this.record++) {
      if (!fits(layout, bytes, at))
        throw new InputError(`this is no vscsi version ${layout.version} record. Check the format.`);
      const op = scsiOp(bytes.readUInt16LE(at + layout.opAt));
      const timeUs = uint64(bytes, at + layout.timeAt);
      this.firstUs ??= timeUs;
      const offset = uint64(bytes, at + layout.sectorAt) * 512;
      if (op === undefined) records.skip();
      else records.add((timeUs - this.firstUs) * 1000, op, offset, bytes.readUInt32LE(at + layout.sizeAt), this.volume);
    }
    if (isEnd && at < bytes.length)
      throw new InputError('the file is cut off in the middle of a record. Copy it again.');
    return at;
  }
}

export const vscsi: TraceFormat = {
  name: 'vscsi',
  description: "VMware's binary vscsiStats trace, versions 1 and 2",
  isTimed: true,
  detect: (head) => layoutOf(head) !== undefined,
  open: (records) => new VscsiParser(records),
};
