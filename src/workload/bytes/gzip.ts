import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { type ByteReader, type Chunks, PackingError } from './byte-reader.js';

export async function* gunzip(reader: ByteReader): Chunks {
  // zlib works on another thread, after the source has filled its buffer again.
  async function* copies(): Chunks {
    for await (const chunk of reader.rest()) yield Buffer.from(chunk);
  }
  try {
    yield* pipeline(copies, createGunzip({ chunkSize: 256 * 1024 }), () => {});
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw new PackingError(`the gzip file is ${code === 'Z_BUF_ERROR' ? 'cut off' : 'damaged'}. Copy it again.`);
  }
}
