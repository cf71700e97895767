import type { Command } from 'commander';
import { InputError } from '../errors.js';
import { collect } from './scenario-options.js';

/** The argument and flags of a command that takes a part or a scenario. */
export function takesSubject(command: Command): Command {
  return command
    .argument('<part-or-scenario>', 'a file, or the name of a built-in one')
    .option('--set <path=value>', 'change a value of the part or scenario; may be repeated', collect)
    .option('--trace <file>', "for a scenario: this trace in place of the workload's own", collect)
    .option('--plugin <file>', 'for a scenario: load a cache policy of your own; may be repeated', collect);
}

export function commaList(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(',').map((item) => item.trim())];
}

/** Refuses flags that would do nothing in silence. */
export function needLog(log: string | undefined, flags: Record<string, unknown>): void {
  const stray = Object.keys(flags).find((flag) => flags[flag] !== undefined);
  if (log === undefined && stray) throw new InputError(`${stray} needs --log FILE.`);
}
