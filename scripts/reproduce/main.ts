import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Argument, Command, Option } from 'commander';
import { wholeNumber } from '../../src/cli/pool-options.js';
import { PACKAGE_ROOT } from '../../src/node/package.js';
import { type ThreadOptions, Threads } from '../../src/sweep/threads.js';
import { bottomMost } from './bottom-most.js';
import { energyTwoQ } from './energy-2q.js';
import { flashCache } from './flashcache.js';
import { type Findings, Lab, type LabOptions } from './lab.js';
import { fillSlots } from './page.js';
import { psBc } from './ps-bc.js';

/** By their folders in scenarios/. */
const PAPERS: Record<string, (lab: Lab) => Promise<Findings>> = {
  'bottom-most': bottomMost,
  'energy-2q': energyTwoQ,
  flashcache: flashCache,
  'ps-bc': psBc,
};

const PAGE = join(PACKAGE_ROOT, 'docs/papers.md');
const PLOTS = join(PACKAGE_ROOT, 'docs/papers');

function publish(paper: string, { slots, plots = {} }: Findings): void {
  const named = Object.entries(slots).map(([name, text]) => [`${paper}.${name}`, text]);
  writeFileSync(PAGE, fillSlots(readFileSync(PAGE, 'utf8'), Object.fromEntries(named)));
  mkdirSync(PLOTS, { recursive: true });
  for (const [name, svg] of Object.entries(plots)) writeFileSync(join(PLOTS, `${paper}-${name}.svg`), svg);
}

await new Command('npm run reproduce --')
  .description("rerun the papers' experiments, and write their tables and plots into docs/papers.md")
  .addArgument(new Argument('[papers...]', 'the papers to rerun; all if none is given').choices(Object.keys(PAPERS)))
  .addOption(
    new Option('--traces <dir>', 'the folder of the real traces')
      .env('WATTSTATE_TRACES')
      .default(join(PACKAGE_ROOT, '../shared/traces'), '../shared/traces'),
  )
  .addOption(
    new Option('--out <dir>', 'the folder for saved points').default(join(PACKAGE_ROOT, 'reproduced'), 'reproduced'),
  )
  .option('--workers <n>', 'worker threads (default: one for each processor)', wholeNumber)
  .action(async (papers: string[], options: LabOptions & ThreadOptions) => {
    for (const paper of papers.length > 0 ? papers : Object.keys(PAPERS)) {
      // One paper at a time: side by side they take more processor time, and are done no sooner.
      const threads = new Threads(options);
      publish(paper, await PAPERS[paper](new Lab(paper, { ...options, threads })).finally(() => threads.close()));
    }
    const { user, system } = process.cpuUsage();
    console.log(`Wrote docs/papers.md and its plots, in ${Math.round((user + system) / 1e6)} s of processor time.`);
  })
  .parseAsync();
