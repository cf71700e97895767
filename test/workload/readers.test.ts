import { expect, it } from 'vitest';
import { readTrace } from '../../src/workload/trace.js';
import { file } from '../support/index.js';

async function rowsOf(content) {
  const rows = [];
  for await (const batch of readTrace({ trace: file('trace', content) }, '.', '')) {
    for (let row = 0; row < batch.length; row++) {
      rows.push([
        batch.timeNs[row],
        batch.op[row] & 1 ? 'W' : 'R',
        batch.offset[row],
        batch.size[row],
        batch.volumeNames[batch.volume[row]],
      ]);
    }
  }
  return rows;
}

function vscsi(op, size, sector, timeUs) {
  const record = Buffer.alloc(32);
  record.writeUInt32LE(size, 4);
  record.writeUInt16LE(op, 12);
  record.writeUInt16LE(0x0100, 14);
  record.writeBigUInt64LE(BigInt(sector), 16);
  record.writeBigUInt64LE(BigInt(timeUs), 24);
  return record;
}

it.each([
  [
    'csv',
    'time,op,offset,size,volume\r\n1.5,R,5000000000,10,a\r\n2.25,w,7,512,b',
    [
      [0, 'R', 5e9, 10, 'a'],
      [0.75e9, 'W', 7, 512, 'b'],
    ],
  ],
  [
    'msr',
    '128166372003061629,hm,0,Read,4096,512,9\n128166372003061632,hm,1,Write,0,1024,9\n',
    [
      [0, 'R', 4096, 512, 'hm_0'],
      [300, 'W', 0, 1024, 'hm_1'],
    ],
  ],
  [
    'spc',
    '0, 10, 8192, r, 0.5, x\n3,2,512,W,0.500001\n',
    [
      [0, 'R', 5120, 8192, '0'],
      [1000, 'W', 1024, 512, '3'],
    ],
  ],
  [
    'keys',
    '5\n*\n\n9007199254740000\n',
    [
      [0, 'R', 5, 1, '0'],
      [0, 'R', 9007199254740000, 1, '0'],
    ],
  ],
  [
    'cloudphysics',
    'version,time,op,size,lbn\n1,70,2a,512,3\n1,72,28,1024,4\n',
    [
      [0, 'W', 1536, 512, '0'],
      [2e9, 'R', 2048, 1024, '0'],
    ],
  ],
  [
    'vscsi',
    Buffer.concat([vscsi(0x28, 512, 2 ** 33, 5e12), vscsi(0x2a, 4096, 1, 5e12 + 7)]),
    [
      [0, 'R', 2 ** 42, 512, '0'],
      [7000, 'W', 512, 4096, '0'],
    ],
  ],
])('reads %s', async (_, content, rows) => {
  expect(await rowsOf(content)).toEqual(rows);
});

it.each([
  ['time,op,offset,size\n0,R,0,1\n1,X,0,1\n', /trace:3: field 2 \(op\): expected R, W/],
  ['time,op,offset,size\n0,R,-4,1\n', /trace:2: field 3 \(offset\)/],
  ['time,op,offset,size\n0,R,,1\n', /trace:2: field 3 \(offset\)/],
  ['time,op,offset,size\nsoon,R,0,1\n', /trace:2: field 1 \(time\)/],
  ['time,op,offset,size\n0,R,0\n', /trace:2: expected 4 fields/],
  [Buffer.concat([vscsi(0x28, 512, 0, 0), Buffer.alloc(5)]), /record 2: the file is cut off/],
  ['', /empty/],
])('locates a fault in %j', async (content, message) => {
  await expect(rowsOf(content)).rejects.toThrow(message);
});
