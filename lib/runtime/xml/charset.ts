import { canonicalEncoding, decodeStrictly, isMultiByte } from "./encodings.js";

const HEAD_LENGTH = 4096;

export interface DecodedXml {
  /** Without a byte-order mark. */
  readonly text: string;
  /** The one that was used, in lower case. */
  readonly encoding: string;
  /** Set where the bytes contradict what the document or its transport says. */
  readonly warning?: string;
}

export class XmlEncodingError extends Error {
  override readonly name = "XmlEncodingError";
}

/** An encoding that the transport or the declaration names. */
interface Claim {
  readonly encoding: string | undefined;
  /** The start of a sentence. */
  readonly says: string;
}

/**
 * Follows RFC 7303: a byte-order mark decides, then the transport's charset, then the declaration, then UTF-8.
 * A claim that the bytes disprove gives way, with a warning.
 */
export function decodeXmlBytes(bytes: Uint8Array, transportCharset?: string): DecodedXml {
  const evident = evidentEncoding(bytes);
  if (evident) return decodeEvident(bytes, evident, transportCharset);
  const declared = declaredEncoding(new TextDecoder().decode(bytes.subarray(0, HEAD_LENGTH)));
  const claims: Claim[] = [];
  if (transportCharset) claims.push(claim("The Content-Type header", transportCharset));
  if (declared) claims.push(claim("The XML declaration", declared));
  return decodeClaimed(bytes, claims);
}

function claim(source: string, label: string): Claim {
  return { encoding: canonicalEncoding(label), says: `${source} names the encoding "${label}"` };
}

/** Also after a banner or a licence comment, where XML allows no declaration but people leave one. */
function declaredEncoding(head: string): string | undefined {
  return /^(?:[^<]|<!--(?:[^-]|-(?!->))*-->)*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)["']/.exec(head)?.[1];
}

/** From a byte-order mark, or from the zero bytes around the first character, which is ASCII in XML. */
function evidentEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a === 0 && b === 0 && ((c === 0xfe && d === 0xff) || (c === 0 && d))) return "utf-32be";
  if (c === 0 && d === 0 && ((a === 0xff && b === 0xfe) || (a && b === 0))) return "utf-32le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b)) return "utf-16be";
  if ((a === 0xff && b === 0xfe) || (a && b === 0)) return "utf-16le";
  if (a === 0x4c && b === 0x6f && c === 0xa7 && d === 0x94) {
    throw new XmlEncodingError("The document is in EBCDIC, which is not supported. Convert it to UTF-8.");
  }
  return undefined;
}

function decodeEvident(bytes: Uint8Array, encoding: string, transportCharset: string | undefined): DecodedXml {
  const text = decodeStrictly(bytes, encoding);
  if (text === undefined) {
    if (encoding === "utf-8") return decodeXmlBytes(bytes.subarray(3), transportCharset);
    throw new XmlEncodingError(
      `The document starts as ${encoding.toUpperCase()} but is not valid in it: it is cut short, damaged or not text. Get a fresh copy, or save it as UTF-8.`,
    );
  }
  const declared = declaredEncoding(text.slice(0, HEAD_LENGTH));
  const isRight = (label: string | undefined): boolean =>
    label !== undefined && canonicalEncoding(label)?.slice(0, 6) === encoding.slice(0, 6);
  if (declared === undefined || isRight(declared) || isRight(transportCharset)) return { text, encoding };
  return overruled(claim("The XML declaration", declared), text, encoding);
}

function decodeClaimed(bytes: Uint8Array, claims: readonly Claim[]): DecodedXml {
  const [first] = claims;
  const utf8 = decodeStrictly(bytes, "utf-8");
  for (const { encoding } of claims) {
    // The first bytes have ruled out UTF-16 and UTF-32.
    if (encoding === undefined || /^utf-(16|32)/.test(encoding)) continue;
    if (encoding !== "utf-8" && utf8 !== undefined && isPlainlyUtf8(utf8, encoding)) break;
    const text = encoding === "utf-8" ? utf8 : decodeStrictly(bytes, encoding);
    if (text === undefined) continue;
    return first && first.encoding !== encoding ? overruled(first, text, encoding) : { text, encoding };
  }
  if (utf8 !== undefined) return first ? overruled(first, utf8, "utf-8") : { text: utf8, encoding: "utf-8" };

  const legacy = claims.find(({ encoding }) => !encoding?.startsWith("utf-"));
  if (legacy) {
    const problem = legacy.encoding ? "but the bytes are not valid in it" : "which is not supported";
    throw new XmlEncodingError(`${legacy.says}, ${problem}. Save the document as UTF-8.`);
  }
  return guessLegacy(bytes, first);
}

/** Legacy text is almost never valid UTF-8 by chance, though a few characters of a multi-byte encoding can be. */
function isPlainlyUtf8(text: string, claimed: string): boolean {
  const beyondAscii = /[\x80-\uFFFF]/g;
  for (let needed = isMultiByte(claimed) ? 8 : 1; needed > 0; needed--) if (!beyondAscii.test(text)) return false;
  return true;
}

function overruled({ says, encoding: claimed }: Claim, text: string, encoding: string): DecodedXml {
  const actual = encoding.toUpperCase();
  const cause = claimed ? `but the bytes are ${actual}` : "which is not known";
  return { text, encoding, warning: `${says}, ${cause}; it was read as ${actual}. Make it name "${actual}".` };
}

/** Reads what is not UTF-8 as windows-1252, and keeps the UTF-8 of a document that was pasted together from both. */
function guessLegacy(bytes: Uint8Array, first: Claim | undefined): DecodedXml {
  const lossy = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp): number => lossy.length - lossy.replace(pattern, "").length;
  const mixed = count(/[\x80-\uFFFC]/g) >= count(/\uFFFD/g);
  const says = first?.says ?? "The document names no encoding, which means UTF-8";
  const read = mixed ? "some bytes are not valid UTF-8; those were" : "the bytes are not valid in it; it was";
  return {
    text: mixed ? decodeMixed(bytes) : (decodeStrictly(bytes, "windows-1252") ?? lossy),
    encoding: mixed ? "utf-8" : "windows-1252",
    warning: `${says}, but ${read} read as windows-1252. If letters look wrong, save it as UTF-8 or name its real encoding.`,
  };
}

function decodeMixed(bytes: Uint8Array): string {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const windows1252 = decodeStrictly(everyByte, "windows-1252") ?? "";
  const decoder = new TextDecoder();
  let text = "";
  let start = 0;
  for (let index = 0; index < bytes.length; ) {
    const length = utf8SequenceLength(bytes, index);
    if (length === 0) {
      text += decoder.decode(bytes.subarray(start, index)) + windows1252.charAt(bytes[index] ?? 0);
      start = index + 1;
    }
    index += length || 1;
  }
  return text + decoder.decode(bytes.subarray(start));
}

/** 0 where no sequence starts at `index`. */
function utf8SequenceLength(bytes: Uint8Array, index: number): number {
  const lead = bytes[index] ?? 0;
  const length = lead < 0x80 ? 1 : lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  for (let next = 1; next < length; next++) if (((bytes[index + next] ?? 0) & 0xc0) !== 0x80) return 0;
  return length;
}
