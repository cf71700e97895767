import type { Command } from 'commander';
import { importPart } from '../../import/import.js';
import { checkNotRead, displayPath, readStandardInput, readTextFile } from '../../input/files.js';
import { schemaComment } from '../../input/package.js';
import { writeWhole } from '../../input/write-file.js';

export function register(program: Command): void {
  program
    .command('import')
    .description('make a part from a datasheet')
    .argument('<file>', 'the output of nvme id-ctrl or smartctl -a, or a DRAMsim3 .ini; - is standard input')
    .option('-o, --output <file>', 'write to this file, not to standard output')
    .action(async (file: string, { output }: { output?: string }) => {
      const { yaml, assumed, unused, warnings } =
        file === '-'
          ? importPart(await readStandardInput(), 'standard input')
          : importPart(readTextFile(file), displayPath(file));
      if (output === undefined) process.stdout.write(yaml);
      else {
        checkNotRead(output, [file]);
        writeWhole(output, schemaComment('part', output) + yaml);
      }
      for (const figure of assumed) console.error(`assumed: ${figure}`);
      for (const warning of warnings) console.error(`note: ${warning}`);
      if (unused.length > 0) console.error(`note: keys not used: ${unused.join(', ')}.`);
    });
}
