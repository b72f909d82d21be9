interface Round {
  mix(x: number, y: number, z: number): number;
  readonly constant: number;
  readonly shifts: readonly number[];
  /** The order in which the block's words are taken, as hexadecimal digits. */
  readonly order: string;
}

const ROUNDS: readonly Round[] = [
  { mix: (x, y, z) => (x & y) | (~x & z), constant: 0, shifts: [3, 7, 11, 19], order: "0123456789abcdef" },
  { mix: (x, y, z) => (x & y) | (z & (x | y)), constant: 0x5a827999, shifts: [3, 5, 9, 13], order: "048c159d26ae37bf" },
  { mix: (x, y, z) => x ^ y ^ z, constant: 0x6ed9eba1, shifts: [3, 9, 11, 15], order: "084c2a6e195d3b7f" },
];

/** RFC 1320. NTLM hashes the password with it, and Node's OpenSSL no longer has it. */
export function md4(message: Uint8Array): Buffer {
  const padded = Buffer.alloc(Math.ceil((message.length + 9) / 64) * 64);
  padded.set(message);
  padded[message.length] = 0x80;
  padded.writeBigUInt64LE(BigInt(message.length) * 8n, padded.length - 8);
  const state = Buffer.from("0123456789abcdeffedcba9876543210", "hex");
  for (let block = 0; block < padded.length; block += 64) {
    let [a = 0, b = 0, c = 0, d = 0] = [0, 4, 8, 12].map((offset) => state.readInt32LE(offset));
    for (const { mix, constant, shifts, order } of ROUNDS) {
      for (const [step, word] of [...order].entries()) {
        const sum = a + mix(b, c, d) + padded.readInt32LE(block + 4 * Number.parseInt(word, 16)) + constant;
        const shift = shifts[step % 4] as number;
        [a, b, c, d] = [d, (sum << shift) | (sum >>> (32 - shift)), b, c];
      }
    }
    for (const [index, word] of [a, b, c, d].entries()) {
      state.writeInt32LE((state.readInt32LE(index * 4) + word) | 0, index * 4);
    }
  }
  return state;
}
