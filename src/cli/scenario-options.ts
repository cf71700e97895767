import type { Command } from 'commander';
import type { LoadOptions } from '../scenario/load.js';
import { parseAssignment } from '../scenario/overrides.js';

export interface ScenarioFlags {
  trace?: string[];
  set?: string[];
  plugin?: string[];
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The argument and flags of every command that runs a scenario. */
export function takesScenario(command: Command): Command {
  return command
    .argument('<scenario>', 'a scenario file, or the name of a built-in one')
    .option('--trace <file>', "replay this trace in place of the workload's own", collect)
    .option('--set <path=value>', 'change a value of the scenario, as in cache.size=2GiB; may be repeated', collect)
    .option('--plugin <file>', 'load a cache policy of your own; may be repeated', collect);
}

export function loadOptionsOf({ trace, set = [], plugin }: ScenarioFlags): LoadOptions & { plugins?: string[] } {
  // A path that is set twice takes effect where it was set last.
  const values = new Map<string, unknown>();
  for (const [path, value] of set.map(parseAssignment)) {
    values.delete(path);
    values.set(path, value);
  }
  return { trace: trace?.length === 1 ? trace[0] : trace, set: Object.fromEntries(values), plugins: plugin };
}
