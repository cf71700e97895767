import { TraceError } from '../../limits.js';

/** What `open` makes. Descriptors that come from `dup` or `fork` share it. */
export interface OpenFile {
  /** Undefined if the log does not show it. */
  position?: number;
  isAppending?: boolean;
}

export interface Process {
  files: Map<number, OpenFile>;
  /** A call that strace broke off, to show another process. */
  unfinished?: { text: string; timeNs: number; child?: Process };
}

const MAX_PROCESSES = 65536;
export const FORK = /^(clone3?|v?fork)\(/;

function childOf({ files }: Process, call: string): Process {
  return { files: call.includes('CLONE_FILES') ? files : new Map(files) };
}

/** The processes of a log, each with its open files. */
export class Processes {
  private readonly byId = new Map<string, Process>();
  /** Those inside a call to fork whose child has not been seen. */
  private readonly forking = new Set<Process>();

  /** On a terminal, strace gives no id while there is only one process. */
  get(id: string, isResuming: boolean): Process {
    const { byId } = this;
    const known = id === '' && byId.size === 1 ? [...byId.values()][0] : byId.get(id);
    if (known) return known;
    // A child may run before its parent's call returns.
    const [parent] = this.forking;
    if (parent?.unfinished && !isResuming) {
      this.forking.delete(parent);
      parent.unfinished.child = childOf(parent, parent.unfinished.text);
      return this.add(id, parent.unfinished.child);
    }
    const first = byId.get('');
    byId.delete('');
    return this.add(id, first ?? { files: new Map() });
  }

  suspend(process: Process, text: string, timeNs: number): void {
    process.unfinished = { text, timeNs };
    if (FORK.test(text)) this.forking.add(process);
  }

  resume(process: Process): Process['unfinished'] {
    const { unfinished } = process;
    process.unfinished = undefined;
    this.forking.delete(process);
    return unfinished;
  }

  /** `guess` is the child that was taken for this parent's while its call was unfinished. */
  forked(parent: Process, id: string, call: string, guess?: Process): void {
    const child = this.byId.get(id);
    if (!child) this.add(id, childOf(parent, call));
    else if (child !== guess) child.files = childOf(parent, call).files;
  }

  ended(id: string): void {
    this.byId.delete(id);
  }

  private add(id: string, process: Process): Process {
    if (this.byId.size === MAX_PROCESSES)
      throw new TraceError(`the log is past the limit of ${MAX_PROCESSES} processes at once.`);
    this.byId.set(id, process);
    return process;
  }
}
