import { WRITE_OP } from '../batch.js';

const READS = [0x08, 0x28, 0xa8, 0x88];
const WRITES = [0x0a, 0x2a, 0xaa, 0x8a];

/** The op of a SCSI READ or WRITE of any length; for another command, the reason to leave it out. */
export function scsiOp(code: number): number | string {
  if (READS.includes(code)) return 0;
  return WRITES.includes(code) ? WRITE_OP : 'a SCSI command that is no read or write';
}
