/** The upper halves of the DOS code pages, which `TextDecoder` lacks. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  ibm437:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xA0",
  ibm850:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xAD±‗¾¶§÷¸°¨·¹³²■\xA0",
};

/** Spellings from Java, .NET and Python that the Encoding Standard does not list. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(?:utf-?32|ucs-?4|iso-10646-ucs-4)-?(le|be)?$/, "utf-32$1"],
  [/^(?:utf|ucs)-?(?:16|2)-?(le|be)?$/, "utf-16$1"],
  [/^(?:utf-?8(?:-?(?:sig|bom))?|cp65001)$/, "utf-8"],
  [/^(?:iso-?)?8859-?(\d+)$/, "iso-8859-$1"],
  [/^latin-?9$/, "iso-8859-15"],
  [/^latin-(\d)$/, "latin$1"],
  [/^(?:windows|win|cp|ms)-?(125\d|874|949)$/, "windows-$1"],
  [/^(?:windows|cp|ms)-?932$/, "shift_jis"],
  [/^(?:windows|cp|ms)-?936$/, "gbk"],
  [/^(?:windows|cp|ms)-?950$/, "big5"],
  [/^(?:ibm|cp)-?(437|850|866)$/, "ibm$1"],
  [/^mac-?roman$/, "macintosh"],
  [/^ansi$/, "windows-1252"],
];

/** The Encoding Standard's name for a label; undefined where it cannot be read here. */
export function canonicalEncoding(label: string): string | undefined {
  if (label === "utf-8" || label === "UTF-8") return "utf-8";
  const written = label.replace(/["'\s]/g, "").toLowerCase();
  const dashed = written.replaceAll("_", "-");
  const alias = ALIASES.find(([pattern]) => pattern.test(dashed));
  const name = alias ? dashed.replace(alias[0], alias[1]) : dashed;
  if (name.startsWith("utf-32") || Object.hasOwn(CODE_PAGES, name)) return name;
  return platformName(name) ?? platformName(written);
}

function platformName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export function isMultiByte(encoding: string): boolean {
  return /^(?:utf-|shift_jis|euc-|gb|big5|iso-2022)/.test(encoding);
}

/** Undefined where the bytes are not valid in that encoding. Drops a byte-order mark. */
export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  if (encoding.startsWith("utf-32")) return decodeUtf32(bytes, encoding === "utf-32le");
  const upperHalf = CODE_PAGES[encoding];
  if (upperHalf) {
    return fromCodePoints(bytes.length, (index) => {
      const byte = bytes[index] ?? 0;
      return byte < 0x80 ? byte : upperHalf.charCodeAt(byte - 0x80);
    });
  }
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Outside streaming mode, some versions of Node read windows-1252 as Latin-1.
    return encoding === "utf-8" ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string | undefined {
  if (bytes.length % 4 !== 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const codePointAt = (index: number): number => view.getUint32(index * 4, littleEndian);
  for (let index = 0; index < bytes.length / 4; index++) if (codePointAt(index) > 0x10ffff) return undefined;
  return fromCodePoints(bytes.length / 4, codePointAt).replace(/^\uFEFF/, "");
}

function fromCodePoints(count: number, codePointAt: (index: number) => number): string {
  let text = "";
  for (let start = 0; start < count; start += 4096) {
    const length = Math.min(4096, count - start);
    text += String.fromCodePoint(...Array.from({ length }, (_, index) => codePointAt(start + index)));
  }
  return text;
}
