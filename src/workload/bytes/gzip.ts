import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../errors.js';
import type { ByteReader, Chunks } from './byte-reader.js';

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
    throw new InputError(`the gzip file is ${code === 'Z_BUF_ERROR' ? 'cut off' : 'damaged'}. Copy it again.`);
  }
}
