import { type Command, Option } from 'commander';
import { run } from '../../run.js';
import { ENGINES, type EngineName } from '../../statechart/engine.js';
import { startProgress } from '../progress.js';
import { loadOptionsOf, type ScenarioFlags, takesScenario } from '../scenario-options.js';
import { summarise } from '../summary.js';

interface Flags extends ScenarioFlags {
  engine: EngineName;
  json?: boolean;
}

export function register(program: Command): void {
  takesScenario(program.command('run').description('run one simulation'))
    .addOption(
      new Option('--engine <name>', 'the compiled table, or live XState actors').choices(ENGINES).default('compiled'),
    )
    .option('--json', 'print the whole result as JSON')
    .action(async (scenario: string, flags: Flags) => {
      const bar = await startProgress('running');
      const result = await run(scenario, {
        ...loadOptionsOf(flags),
        engine: flags.engine,
        observe: ({ progress$ }) => progress$.subscribe(bar?.update),
      }).finally(() => bar?.stop());
      for (const warning of result.warnings) console.error(`warning: ${warning}`);
      console.log(flags.json ? JSON.stringify(result, null, 2) : summarise(result));
    });
}
