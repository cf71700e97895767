import { pipeline, Readable } from 'node:stream';
import { InputError } from '../../errors.js';

type Chunks = AsyncIterable<Buffer>;

async function* gunzip(chunks: Chunks): Chunks {
  const { createGunzip } = await import('node:zlib');
  yield* pipeline(Readable.from(chunks), createGunzip({ chunkSize: 256 * 1024 }), () => {});
}

async function* unzstd(chunks: Chunks): Chunks {
  const { Decompress } = await import('fzstd');
  const blocks: Buffer[] = [];
  const decoder = new Decompress((block) => blocks.push(Buffer.from(block)));
  for await (const chunk of chunks) {
    decoder.push(chunk);
    yield* blocks.splice(0);
  }
  decoder.push(new Uint8Array(0), true);
  yield* blocks;
}

/** The content of a file that may be compressed. */
export async function* decompressed(chunks: AsyncGenerator<Buffer>, file: string): Chunks {
  const { done, value: head } = await chunks.next();
  if (done) return;
  const all = (async function* () {
    yield head;
    yield* chunks;
  })();
  const magic = head.toString('hex', 0, 4);
  try {
    yield* magic.startsWith('1f8b08') ? gunzip(all) : magic === '28b52ffd' ? unzstd(all) : all;
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('the compressed file is cut off or damaged.', file);
  }
}
