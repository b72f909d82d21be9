/** The productions of XML 1.0, fifth edition, sections 2.2 and 2.3, without the colon. */
const NAME_START =
  "A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
const NAME_REST = "\\u0300-\\u036F\\-.0-9\\xB7\\u203F\\u2040";

const NC_NAME = /* @__PURE__ */ new RegExp(`^[${NAME_START}][${NAME_REST}${NAME_START}]*$`, "u");
const NAME = /* @__PURE__ */ new RegExp(`^[:${NAME_START}][${NAME_REST}:${NAME_START}]*$`, "u");
const NMTOKEN = /* @__PURE__ */ new RegExp(`^[${NAME_REST}:${NAME_START}]+$`, "u");

export function isNcName(text: string): boolean {
  return NC_NAME.test(text);
}

export function isName(text: string): boolean {
  return NAME.test(text);
}

export function isNmtoken(text: string): boolean {
  return NMTOKEN.test(text);
}

export function isWhiteSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

export function isXmlCharacter(codePoint: number): boolean {
  if (codePoint < 0x20) return isWhiteSpace(codePoint);
  return codePoint < 0xd800 || (codePoint >= 0xe000 && codePoint <= 0x10ffff && (codePoint | 1) !== 0xffff);
}

// Without the `u` flag, which is several times slower: surrogates are paired by hand.
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is sought, and a negated class takes twice as long
const SUSPECT = /[\0-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/g;

/** The index of the first character that XML 1.0 cannot hold, a lone surrogate included, or -1. */
export function findIllegalCharacter(text: string): number {
  SUSPECT.lastIndex = 0;
  while (SUSPECT.test(text)) {
    const index = SUSPECT.lastIndex - 1;
    if ((text.codePointAt(index) ?? 0) <= 0xffff) return index;
    SUSPECT.lastIndex++;
  }
  return -1;
}

/** `U+001B` */
export function describeCodePoint(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
}

const REFERENCES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function reference(character: string): string {
  return REFERENCES[character] ?? `&#${character.charCodeAt(0)};`;
}

/** A carriage return becomes a reference, or a reader would turn it into a line feed. */
export function escapeText(text: string): string {
  return /[&<>\r]/.test(text) ? text.replace(/[&<>\r]/g, reference) : text;
}

/** For a value in double quotes. Tabs and line ends become references, or a reader would turn them into spaces. */
export function escapeAttribute(text: string): string {
  return /[&<>"\t\n\r]/.test(text) ? text.replace(/[&<>"\t\n\r]/g, reference) : text;
}
