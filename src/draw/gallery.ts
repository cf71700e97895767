import { check } from '../check/check.js';
import { builtInNames } from '../input/files.js';
import { formatSi } from '../metrics/format.js';
import { loadPart } from '../parts/part.js';
import { drawChart } from './draw.js';

const HEAD = `# Built-in charts

\`npm run generate\` writes this folder from the parts. [Checking and drawing charts](../checking.md#drawing) says how to read a picture.
`;

async function sectionOf(name: string): Promise<string> {
  const { description = '' } = loadPart(name, { where: '', directory: '.' }).figures;
  const [{ worstWakeS, lowPower }] = (await check(name)).parts;
  const time = (timeS: number | null): string => (timeS === null ? 'never' : formatSi(timeS, 's'));
  const rows = lowPower.map(
    ({ state, powerW, wakeS, breakEvenS }) =>
      `| \`${state}\` | ${formatSi(powerW, 'W')} | ${time(wakeS)} | ${time(breakEvenS)} |`,
  );
  const table = ['| low-power state | power | wake-up | break-even |', '| --- | --- | --- | --- |', ...rows].join('\n');
  const paragraphs = [
    `## ${name}`,
    `${description}. Worst wake-up with its own timeouts: ${time(worstWakeS)}.`,
    `![The statechart of ${name}](${name}.svg)`,
    ...(rows.length > 0 ? [table] : []),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}

/** The files of docs/charts/, by name: a picture of each built-in part, and a page that shows them. */
export async function gallery(): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const sections = [HEAD];
  for (const name of builtInNames('part')) {
    files.set(`${name}.svg`, await drawChart(name));
    sections.push(await sectionOf(name));
  }
  return files.set('README.md', sections.join('\n'));
}
