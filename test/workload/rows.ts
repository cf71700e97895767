import { Reading } from '../../src/workload/reading.js';
import { rowOf } from '../../src/workload/rows.js';
import { readTrace } from '../../src/workload/trace.js';
import { checkTraceOptions } from '../../src/workload/trace-options.js';
import { file } from '../support/index.js';

/** Reads a trace. A row is [ns, op, offset or block, size, volume], and then the file if it names one. */
export async function read(options) {
  const reading = new Reading();
  const found = { rows: [], warnings: [], skipped: 0, isTimed: true };
  for await (const batch of readTrace(
    checkTraceOptions(options, () => 'options'),
    '.',
    'options',
    reading,
  )) {
    for (let index = 0; index < batch.length; index++) {
      const { op, offset, block, size, blocks, volume, file } = rowOf(batch, index, reading);
      found.rows.push([batch.timeNs[index], op, offset ?? block, size ?? blocks, volume, ...(file ? [file] : [])]);
    }
    found.warnings.push(...batch.warnings);
    found.skipped += batch.skipped;
    found.isTimed = batch.isTimed;
  }
  return { ...found, format: reading.format };
}

export const readContent = (content, options = {}) => read({ trace: file('trace', content), ...options });
export const rowsOf = async (content, options = {}) => (await readContent(content, options)).rows;
