const [P1, P2, P3, P4, P5] = [
  0x9e3779b185ebca87n,
  0xc2b2ae3d27d4eb4fn,
  0x165667b19e3779f9n,
  0x85ebca77c2b2ae63n,
  0x27d4eb2f165667c5n,
];
const STRIPE_BYTES = 32;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint): bigint => wrap((wrap(value) << bits) | (wrap(value) >> (64n - bits)));

/** Written out, with constant shifts, so that V8 keeps it in 64-bit registers. */
function round(lane: bigint, word: bigint): bigint {
  const sum = BigInt.asUintN(64, lane + word * 0xc2b2ae3d27d4eb4fn);
  return BigInt.asUintN(64, ((sum << 31n) | (sum >> 33n)) * 0x9e3779b185ebca87n);
}

/** The XXH64 hash with seed 0, which is zstd's checksum. */
export class Xxh64 {
  private readonly lanes = BigUint64Array.of(P1 + P2, P2, 0n, -P1);
  private tail: Buffer = Buffer.alloc(0);
  private length = 0;

  update(bytes: Uint8Array): void {
    const { lanes, tail } = this;
    const all = Buffer.allocUnsafeSlow(tail.length + bytes.length);
    all.set(tail);
    all.set(bytes, tail.length);
    const words = new BigUint64Array(all.buffer, 0, 4 * Math.floor(all.length / STRIPE_BYTES));
    for (let word = 0; word < words.length; word++) lanes[word & 3] = round(lanes[word & 3], words[word]);
    this.tail = all.subarray(words.byteLength);
    this.length += bytes.length;
  }

  /** The low 32 bits of the hash. */
  digest(): number {
    const { lanes, tail } = this;
    let hash = P5;
    if (this.length >= STRIPE_BYTES) {
      hash = rotate(lanes[0], 1n) + rotate(lanes[1], 7n) + rotate(lanes[2], 12n) + rotate(lanes[3], 18n);
      for (const lane of lanes) hash = (hash ^ round(0n, lane)) * P1 + P4;
    }
    hash += BigInt(this.length);
    let at = 0;
    for (; at + 8 <= tail.length; at += 8) hash = rotate(hash ^ round(0n, tail.readBigUInt64LE(at)), 27n) * P1 + P4;
    for (; at + 4 <= tail.length; at += 4) hash = rotate(hash ^ (BigInt(tail.readUInt32LE(at)) * P1), 23n) * P2 + P3;
    for (; at < tail.length; at++) hash = rotate(hash ^ (BigInt(tail[at]) * P5), 11n) * P1;
    hash = wrap(hash);
    hash = wrap((hash ^ (hash >> 33n)) * P2);
    hash = wrap((hash ^ (hash >> 29n)) * P3);
    return Number(BigInt.asUintN(32, hash ^ (hash >> 32n)));
  }
}
