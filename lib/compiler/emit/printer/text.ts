/** The only ways in which a contract's text enters generated code. */

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** Line separators, controls, lone surrogates and direction marks: they end a line or hide what it says. */
const INVISIBLE = /[\p{Cc}\p{Cs}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;

/** Printable ASCII without `"`, `*`, `@` and `\`: nearly all text, and safe as it is in a string or a comment. */
const PLAIN = /^[ !#-)+-?A-[\]-~]*$/;

export function quote(text: string): string {
  if (PLAIN.test(text)) return `"${text}"`;
  return JSON.stringify(text)
    .replace(INVISIBLE, unicodeEscape)
    .replace(/@(?=ts-)/gi, unicodeEscape);
}

export function propertyKey(key: string): string {
  return IDENTIFIER.test(key) ? key : quote(key);
}

/** In an object literal, a plain `__proto__` sets the prototype. */
export function literalKey(key: string): string {
  return key === "__proto__" ? `[${quote(key)}]` : propertyKey(key);
}

export function propertyAccess(key: string): string {
  return IDENTIFIER.test(key) ? `.${key}` : `[${quote(key)}]`;
}

/** One line of a comment. It cannot end the comment or start a tag, and editors still show it as it was. */
export function commentText(line: string): string {
  if (PLAIN.test(line)) return line;
  return line
    .replace(INVISIBLE, " ")
    .replaceAll("*/", "*\\/")
    .replace(/(?<!\w)@|@(?=ts-)/gi, "&#64;");
}

/** A path as one word of a comment; `decodeURIComponent` gives it back. */
export function commentPath(path: string): string {
  if (/^[\w./-]*$/.test(path)) return path;
  return path.replace(/[%*@\s\p{Cc}\p{Cf}]/gu, (character) =>
    character === "*" ? "%2A" : encodeURIComponent(character),
  );
}

/** A Markdown code span. */
export function codeSpan(text: string): string {
  const line = text.replace(INVISIBLE, " ");
  if (!line.includes("`")) return `\`${line || '""'}\``;
  const fence = fenceFor(line, 2);
  return `${fence} ${line} ${fence}`;
}

/** A run of backticks longer than every run in the text. */
export function fenceFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
