import { Decompress } from 'fzstd';
import { type ByteReader, type Chunks, PackingError } from './byte-reader.js';
import { Xxh64 } from './xxh64.js';

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const MAX_BLOCK_BYTES = 128 * 1024;
const MAX_WINDOW_BYTES = 2 ** 27;

const damaged = (): PackingError => new PackingError('the zstd file is damaged. Copy it again.');

async function take(reader: ByteReader, length: number): Promise<Buffer> {
  const bytes = await reader.take(length);
  if (bytes.length < length) throw new PackingError('the zstd file is cut off. Copy it again.');
  return bytes;
}

/** RFC 8878, section 3.1.1.1. */
async function frameHeader(reader: ByteReader, magic: Buffer): Promise<{ header: Buffer; hasChecksum: boolean }> {
  const descriptor = await take(reader, 1);
  const [flags] = descriptor;
  if (flags & 3) throw new PackingError('the zstd file needs a dictionary. Unpack it first.');
  const isOneSegment = (flags & 32) !== 0;
  const sizeBytes = flags >> 6 ? 1 << (flags >> 6) : Number(isOneSegment);
  const rest = await take(reader, Number(!isOneSegment) + sizeBytes);
  const windowBytes = isOneSegment
    ? rest.reduceRight((value, byte) => value * 256 + byte, 0)
    : 2 ** (10 + (rest[0] >> 3));
  if (windowBytes > MAX_WINDOW_BYTES) {
    throw new PackingError('the zstd window is past the limit of 128 MiB. Pipe the file in from "zstd -dc --long=31".');
  }
  return { header: Buffer.concat([magic, descriptor, rest]), hasChecksum: (flags & 4) !== 0 };
}

/** fzstd is given one block at a time, which bounds its memory. It skips the checksum, so that is checked here. */
async function* frame(reader: ByteReader, magic: Buffer): Chunks {
  const { header, hasChecksum } = await frameHeader(reader, magic);
  const hash = new Xxh64();
  const blocks: Uint8Array[] = [];
  const decoder = new Decompress((block) => blocks.push(block));
  const decode = (bytes: Buffer, isLast = false): void => {
    try {
      decoder.push(bytes, isLast);
    } catch {
      throw damaged();
    }
  };
  decode(header);
  for (let isLast = false; !isLast; ) {
    const blockHeader = await take(reader, 3);
    const bits = blockHeader.readUIntLE(0, 3);
    const isOneByteRepeated = (bits & 6) === 2;
    isLast = (bits & 1) === 1;
    if (bits >> 3 > MAX_BLOCK_BYTES) throw damaged();
    decode(blockHeader);
    const body = await take(reader, (isOneByteRepeated ? 1 : bits >> 3) + (isLast && hasChecksum ? 4 : 0));
    decode(body, isLast);
    if (hasChecksum) for (const block of blocks) hash.update(block);
    if (isLast && hasChecksum && body.readUInt32LE(body.length - 4) !== hash.digest()) throw damaged();
    for (const block of blocks.splice(0)) yield Buffer.from(block.buffer, block.byteOffset, block.length);
  }
}

export async function* unzstd(reader: ByteReader): Chunks {
  while ((await reader.peek(1)).length > 0) {
    const magic = await take(reader, 4);
    if (magic.readUInt32LE() === FRAME_MAGIC) yield* frame(reader, magic);
    else if (magic.readUInt32LE() >>> 4 !== SKIPPABLE_MAGIC) throw damaged();
    else {
      for (let left = (await take(reader, 4)).readUInt32LE(); left > 0; left -= MAX_BLOCK_BYTES) {
        await take(reader, Math.min(left, MAX_BLOCK_BYTES));
      }
    }
  }
}
