import { InputError } from '../../../errors.js';
import { WRITE_OP } from '../../batch.js';
import { MAX_REQUEST_BYTES } from '../../limits.js';
import type { Records } from '../../records.js';
import type { Call } from './call.js';
import type { OpenFile, Process } from './processes.js';

/** One side of a call that moves data: its op, and the arguments that hold its descriptor and any offset. */
type Side = [op: number, descriptor: number, offset?: number];

const COPY: Side[] = [
  [0, 0, 1],
  [WRITE_OP, 2, 3],
];
const SEND: Side[] = [
  [0, 1, 2],
  [WRITE_OP, 0],
];
const TRANSFERS = new Map<string, Side[]>([
  ...(['read', 'write'] as const).flatMap((verb, op): [string, Side[]][] => [
    [verb, [[op, 0]]],
    [`${verb}v`, [[op, 0]]],
    [`p${verb}`, [[op, 0, -1]]],
    [`p${verb}64`, [[op, 0, -1]]],
    [`p${verb}v`, [[op, 0, -1]]],
    [`p${verb}v2`, [[op, 0, -2]]],
  ]),
  ['copy_file_range', COPY],
  ['splice', COPY],
  ['sendfile', SEND],
  ['sendfile64', SEND],
]);
const NO_REGULAR_FILE = /^($|\/(proc|sys|dev)\/|\/memfd:)/;

/** Follows where each open file stands, and turns the calls that move data into requests. */
export class FileCalls {
  /** By path, as far as the log shows it. A write that appends goes there. */
  private readonly sizes = new Map<string, number>();
  /** Named pipes and devices that stand among the regular files. */
  private readonly specials = new Set<string>();

  constructor(private readonly records: Records) {}

  follow(process: Process, call: Call, timeNs: number): void {
    const sides = TRANSFERS.get(call.name);
    if (!sides) {
      if (!Number.isNaN(call.result)) this.track(process, call);
    } else if (Number.isNaN(call.result)) this.records.reading.skip('a failed call');
    else for (const side of sides) this.transfer(process, call, side, timeNs);
  }

  private track(process: Process, call: Call): void {
    const { name, args, result } = call;
    const path = call.pathOf(args[0]);
    const all = args.join();
    if (/^(open|openat2?|creat)$/.test(name)) {
      process.files.set(result, { position: 0, isAppending: all.includes('O_APPEND') });
      if (call.resultPath && (name === 'creat' || /O_TRUNC|O_EXCL/.test(all))) this.sizes.set(call.resultPath, 0);
    } else if (name === 'close') process.files.delete(parseInt(args[0], 10));
    else if (name === 'lseek' || name === '_llseek') {
      const position = name === 'lseek' ? result : Number(/\[(\d+)\]/.exec(all)?.[1] ?? 0);
      openFile(process, args[0]).position = position;
      if (path && all.endsWith(',0,SEEK_END')) this.sizes.set(path, position);
    } else if (/^dup[23]?$/.test(name) || all.includes(',F_DUPFD'))
      process.files.set(result, openFile(process, args[0]));
    else if (args[1] === 'F_SETFL') openFile(process, args[0]).isAppending = all.includes('O_APPEND');
    else if (path && /^ftruncate/.test(name) && /^\d+$/.test(args[1])) this.sizes.set(path, Number(args[1]));
    else if (path && (/^fstat(64)?$/.test(name) || (name.includes('stat') && all.includes('AT_EMPTY_PATH')))) {
      this.noteStatus(path, all, args[0]);
    } else if (name === 'io_submit' || name === 'io_uring_enter') {
      this.records.reading.warn(`the program calls ${name}, whose reads and writes are not in the trace.`);
    }
  }

  private noteStatus(path: string, status: string, descriptor: string): void {
    if (descriptor.startsWith('AT_FDCWD')) return;
    const [, size] = /stx?_size=(\d+)/.exec(status) ?? [];
    if (/S_IF(IFO|CHR|BLK|SOCK)/.test(status)) this.specials.add(path);
    else if (size && status.includes('S_IFREG')) this.sizes.set(path, Number(size));
  }

  private transfer(process: Process, call: Call, [op, descriptorAt, offsetAt]: Side, timeNs: number): void {
    const { records, sizes } = this;
    const { args, result: size } = call;
    const path = call.pathOf(args[descriptorAt] ?? '');
    if (path === undefined) throw new InputError('the descriptor has no path. Record with "strace -f -ttt -y".');
    const isSpecial = NO_REGULAR_FILE.test(path) || this.specials.has(path);
    if (isSpecial || size === 0) {
      records.reading.skip(isSpecial ? 'not a regular file' : 'a size of 0');
      return;
    }
    if (size >= 2 ** 31) throw new InputError(`expected a result below 2 GiB, got ${size}.`);

    const file = openFile(process, args[descriptorAt]);
    const [, given] = /^\[?(\d+)/.exec(offsetAt === undefined ? '' : (args.at(offsetAt) ?? '')) ?? [];
    const isAppend = op === WRITE_OP && file.isAppending;
    const known = isAppend ? sizes.get(path) : given ? Number(given) : file.position;
    if (known === undefined) {
      const cause = isAppend
        ? 'how long a file was before it was appended to'
        : 'where a file that was already open stood';
      records.reading.warn(`the log does not show ${cause}, so 0 was assumed.`);
    }
    const offset = known ?? 0;
    // One call may move up to 2 GiB.
    for (let done = 0; done < size; done += MAX_REQUEST_BYTES) {
      records.addOnFile(timeNs, op, offset + done, Math.min(size - done, MAX_REQUEST_BYTES), path);
    }
    if (!given) file.position = offset + size;
    if (isAppend || sizes.has(path)) sizes.set(path, Math.max(sizes.get(path) ?? 0, offset + size));
  }
}

function openFile({ files }: Process, descriptor: string): OpenFile {
  const number = parseInt(descriptor, 10);
  const file = files.get(number) ?? {};
  files.set(number, file);
  return file;
}
