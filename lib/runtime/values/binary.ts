const BASE64_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const HEX_DIGITS = "0123456789ABCDEF";
const PAD = 61;

let sextets: Int8Array | undefined;

export function toBase64(bytes: Uint8Array): string {
  const digits = new TextEncoder().encode(BASE64_DIGITS);
  const text = new Uint8Array(Math.ceil(bytes.length / 3) * 4);
  for (let from = 0, to = 0; from < bytes.length; from += 3, to += 4) {
    const last = from + 2 >= bytes.length;
    const group = last
      ? ((bytes[from] as number) << 16) | ((bytes[from + 1] ?? 0) << 8)
      : ((bytes[from] as number) << 16) | ((bytes[from + 1] as number) << 8) | (bytes[from + 2] as number);
    text[to] = digits[group >> 18] as number;
    text[to + 1] = digits[(group >> 12) & 63] as number;
    text[to + 2] = digits[(group >> 6) & 63] as number;
    text[to + 3] = digits[group & 63] as number;
  }
  text.fill(PAD, text.length - ((3 - (bytes.length % 3)) % 3));
  return new TextDecoder().decode(text);
}

/** Skips XML white space. Undefined for another stray character, wrong padding or left-over bits. */
export function fromBase64(text: string): Uint8Array | undefined {
  sextets ??= Int8Array.from({ length: 256 }, (_, code) => BASE64_DIGITS.indexOf(String.fromCharCode(code)));
  const table = sextets;
  const codes = new TextEncoder().encode(text);
  let length = 0;
  let group = 0;
  let count = 0;
  let padding = 0;
  // The bytes are fewer than their digits, so they overwrite digits that have been read.
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index] as number;
    const sextet = table[code] as number;
    if (sextet >= 0 && padding === 0) {
      group = (group << 6) | sextet;
      if (++count < 4) continue;
      codes[length++] = group >> 16;
      codes[length++] = group >> 8;
      codes[length++] = group;
      group = count = 0;
    } else if (code === PAD) padding++;
    else if (code !== 32 && code !== 10 && code !== 13 && code !== 9) return undefined;
  }
  if (count + padding > 0) {
    group <<= 6 * padding;
    if (count < 2 || count + padding !== 4 || group & (padding === 1 ? 0xff : 0xffff)) return undefined;
    codes[length++] = group >> 16;
    if (padding === 1) codes[length++] = group >> 8;
  }
  return codes.slice(0, length);
}

export function toHex(bytes: Uint8Array): string {
  const text = new Uint8Array(bytes.length * 2);
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] as number;
    text[index * 2] = HEX_DIGITS.charCodeAt(byte >> 4);
    text[index * 2 + 1] = HEX_DIGITS.charCodeAt(byte & 15);
  }
  return new TextDecoder().decode(text);
}

export function fromHex(text: string): Uint8Array | undefined {
  if (text.length % 2 === 1 || /[^\da-fA-F]/.test(text)) return undefined;
  const bytes = new Uint8Array(text.length / 2);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = (nibble(text.charCodeAt(index * 2)) << 4) | nibble(text.charCodeAt(index * 2 + 1));
  }
  return bytes;
}

function nibble(code: number): number {
  return (code & 15) + (code > 57 ? 9 : 0);
}
