import { decodeXmlBytes, XmlEncodingError } from "../../runtime/xml/charset.js";
import { canonicalEncoding, decodeStrictly, isMultiByte } from "../../runtime/xml/encodings.js";

const DECLARATION = /^((?:[^<]|<!--(?:[^-]|-(?!->))*-->)*<\?xml\s[^>]*?encoding\s*=\s*["'])([^"'>]+)/;
const HEAD_LENGTH = 4096;

export interface EncodedEdit {
  readonly bytes: Uint8Array;
  /** Set where the declaration was changed to name UTF-8. */
  readonly warning?: string;
}

/** The bytes of an edited file: in the encoding that it declares, with the byte-order mark and line ends that it had. */
export function encodeEdit(edited: string, previous: Uint8Array = new Uint8Array()): EncodedEdit {
  const before = read(previous);
  // A text area turns every line end into a line feed.
  const usesCrLf = before !== undefined && /^[^\n]*\r\n/.test(before.text) && !edited.includes("\r");
  const text = (usesCrLf ? edited.replaceAll("\n", "\r\n") : edited).replace(/^\uFEFF/, "");
  if (text === before?.text) return { bytes: previous };

  const label = DECLARATION.exec(text.slice(0, HEAD_LENGTH))?.[2];
  const wide = before && /^utf-(16|32)/.test(before.encoding) ? before.encoding : undefined;
  const declared = label === undefined ? (wide ?? "utf-8") : canonicalEncoding(label);
  // "UTF-16" leaves the byte order open.
  const encoding = wide && !/[lb]e$/i.test(label ?? "") && declared?.startsWith(wide.slice(0, 6)) ? wide : declared;
  if (encoding === "utf-8") {
    const hadMark = previous[0] === 0xef && previous[1] === 0xbb;
    return { bytes: new TextEncoder().encode(hadMark ? `\uFEFF${text}` : text) };
  }
  const bytes =
    encoding && (/^utf-/.test(encoding) ? encodeWide(text, encoding) : encodeLegacy(text, encoding, label ?? ""));
  if (bytes && read(bytes)?.text === text) return { bytes };
  return {
    bytes: new TextEncoder().encode(text.replace(DECLARATION, "$1UTF-8")),
    warning: `This text cannot be written in ${label}, so it is saved as UTF-8 and its declaration says so. To keep ${label}, write the characters that it lacks as references, such as &#x20AC;.`,
  };
}

function read(bytes: Uint8Array): { text: string; encoding: string } | undefined {
  try {
    return decodeXmlBytes(bytes);
  } catch (error) {
    if (error instanceof XmlEncodingError) return undefined;
    throw error;
  }
}

function encodeWide(text: string, encoding: string): Uint8Array {
  const isLittleEndian = !encoding.endsWith("be");
  if (encoding.startsWith("utf-16")) {
    const bytes = Buffer.from(`\uFEFF${text}`, "utf16le");
    return new Uint8Array(isLittleEndian ? bytes : bytes.swap16());
  }
  const bytes = Buffer.from(Uint32Array.from(`\uFEFF${text}`, (character) => character.codePointAt(0) ?? 0).buffer);
  return new Uint8Array(isLittleEndian ? bytes : bytes.swap32());
}

function encodeLegacy(text: string, encoding: string, label: string): Uint8Array | undefined {
  const table = reversed(encoding, label);
  const bytes: number[] = [];
  for (const character of text) {
    const sequence = character < "\x80" ? [character.charCodeAt(0)] : table.get(character);
    if (!sequence) return undefined;
    bytes.push(...sequence);
  }
  return Uint8Array.from(bytes);
}

/** The platform decodes legacy encodings and encodes none, so this decodes every sequence of one or two bytes. */
function reversed(encoding: string, label: string): Map<string, number[]> {
  const table = new Map<string, number[]>();
  const add = (...sequence: number[]): boolean => {
    const character = decodeStrictly(Uint8Array.from(sequence), encoding);
    if (character && !table.has(character)) table.set(character, sequence);
    return Boolean(character);
  };
  // Browsers read ASCII and ISO 8859 as their Windows supersets, and other XML parsers do not.
  const first = /ascii/i.test(label) ? 0x100 : /8859|latin/i.test(label) ? 0xa0 : 0x80;
  for (let lead = first; lead <= 0xff; lead++) {
    if (add(lead) || !isMultiByte(encoding)) continue;
    for (let trail = 0x40; trail <= 0xfe; trail++) add(lead, trail);
  }
  return table;
}
