import { InputError } from '../../../errors.js';
import { logFormat } from '../../text/log-format.js';
import { parseCall } from './call.js';
import { FileCalls } from './file-calls.js';
import { FORK, Processes } from './processes.js';

const ENTRY = /^(?:\[pid\s+(\d+)[^\]]*\]\s+|(\d+)(?:<[^>]*>)?\s+)?(\d{1,12})(\.\d+)\s+(.*)$/s;
const RESUMED = /^<\.\.\. \w+ resumed> ?/;
const UNFINISHED = / ?<(unfinished|detached|pid changed to \d+) \.\.\.>$/;
const NOTICE = /strace: Process \d+ (attached|detached)( with \d+ threads)?$/;

export const strace = logFormat({
  name: 'strace',
  description: 'the output of strace -f -ttt -y: reads and writes of regular files; each path is a volume',
  units: 'time in s, offset and size in bytes',
  timeUnitNs: 1e9,
  signature: /^(\[pid\s+\d+\]\s+|\d+\s+)?([\d:.]+\s+)?\w+\(.*(\) += [-\d?]|<unfinished \.\.\.>)/,
  needsLastField: true,
  reader(records) {
    const processes = new Processes();
    const calls = new FileCalls(records);
    let interrupted = '';
    return (line) => {
      const whole = interrupted + line.whole;
      // On a terminal, strace's own notices break into a line.
      interrupted = NOTICE.test(whole) ? whole.replace(NOTICE, '') : '';
      if (NOTICE.test(whole)) return;
      const [, terminalId, id = terminalId ?? '', seconds, fraction, rest] = ENTRY.exec(whole) ?? [];
      if (!rest)
        throw new InputError('expected a time in seconds and a call. Record with "strace -f -ttt -y -o FILE".');
      if (rest.startsWith('+++')) return processes.ended(id);
      if (rest.startsWith('---') || rest.startsWith('[ Process')) return;

      const isResumed = RESUMED.test(rest);
      const process = processes.get(id, isResumed);
      const earlier = processes.resume(process);
      const start = isResumed ? earlier : undefined;
      if (isResumed && !start) return records.reading.skip('a call whose start is not in the log');
      const text = (start?.text ?? '') + rest.replace(RESUMED, '');
      const timeNs = start?.timeNs ?? records.clock.sinceFirstNs(Number(seconds), 0, Number(fraction), 1e9);
      if (UNFINISHED.test(text)) return processes.suspend(process, text.replace(UNFINISHED, ''), timeNs);

      const call = parseCall(text);
      if (FORK.test(text) && call.result > 0) processes.forked(process, String(call.result), text, start?.child);
      else calls.follow(process, call, timeNs);
    };
  },
});
