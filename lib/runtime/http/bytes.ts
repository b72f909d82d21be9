export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1 && pieces[0]) return pieces[0];
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}

const encoder = /* @__PURE__ */ new TextEncoder();

/** `encode` passes over a text twice, first to measure it. Markup is mostly ASCII, whose size is known. */
export function utf8(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  const { read, written } = encoder.encodeInto(text, bytes);
  return read === text.length ? bytes : concatBytes([bytes.subarray(0, written), encoder.encode(text.slice(read))]);
}

/** One character for each byte, so that offsets carry over. Only ASCII is sure to be read right. */
export function singleByteText(bytes: Uint8Array): string {
  return new TextDecoder("latin1").decode(bytes);
}

/** Horspool's search, which skips most of a large attachment. It is linear where the needle has its first byte once. */
export function byteSearcher(needle: Uint8Array): (haystack: Uint8Array, from: number) => number {
  const last = needle.length - 1;
  const skips = new Uint32Array(256).fill(needle.length);
  for (const [index, byte] of needle.subarray(0, last).entries()) skips[byte] = last - index;
  return (haystack, from) => {
    for (let at = from; at + last < haystack.length; at += skips[haystack[at + last] as number] as number) {
      let index = 0;
      while (index <= last && haystack[at + index] === needle[index]) index++;
      if (index > last) return at;
    }
    return -1;
  };
}
