import { escapeAttribute, escapeText } from "../../runtime/xml/characters.js";
import { escapeUrl, escapeXml } from "./expand.js";

export const MASK = "***";

/** A shorter secret cannot be told from other text. */
const MIN_LENGTH = 4;
/** A shorter one counts only as a whole word. */
const WORD_LENGTH = 8;
/** A longer one, such as a key, is looked for only as it is. */
const SPELLED_LENGTH = 256;
const NAMED: Readonly<Record<string, readonly string[]>> = {
  "&": ["&amp;"],
  "<": ["&lt;"],
  ">": ["&gt;"],
  '"': ["&quot;"],
  "'": ["&apos;"],
  " ": ["+"],
};

/** Finds secrets in what a service says: as they are, escaped for XML, URLs or JSON, in base64 and in UTF-16. */
export class Scrubber {
  /** Whether it has replaced anything. */
  found = false;
  readonly #values: readonly string[];
  readonly #patterns: readonly (RegExp | string)[];

  constructor(secrets: readonly string[]) {
    const values = new Set(secrets.flatMap(partsOf).filter(({ length }) => length >= MIN_LENGTH));
    this.#values = [...values].sort((a, b) => b.length - a.length);
    this.#patterns = this.#values.flatMap((value) => [
      value.length > SPELLED_LENGTH ? value : spellings(value),
      ...[...new Set(asSent(value))].flatMap(inBase64),
      Buffer.from(value, "utf16le").toString("latin1").replace(/\0$/, ""),
    ]);
  }

  text(text: string): string {
    if (this.#values.length === 0) return text;
    let result = text;
    for (const pattern of this.#patterns) {
      result = result.replaceAll(pattern, (match) => (match.includes("\0") ? "*\0*\0*" : MASK));
    }
    this.found ||= result !== text;
    return result;
  }

  /** For Soapstone's own messages, which quote the start of a long value. */
  message(message: string): string {
    let result = this.text(message);
    for (const value of /\u2026|\.\.\./.test(result) ? this.#values : []) {
      for (let length = Math.min(value.length, SPELLED_LENGTH); length >= MIN_LENGTH; length--) {
        for (const dots of ["…", "..."]) result = result.replaceAll(value.slice(0, length) + dots, MASK);
      }
    }
    return result;
  }

  bytes(bytes: Uint8Array): Uint8Array {
    if (this.#values.length === 0) return bytes;
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
    const result = this.text(text);
    return result === text ? bytes : Buffer.from(result, "latin1");
  }
}

/** With the password inside HTTP Basic's token, and the values inside a Cookie header. */
function partsOf(secret: string): string[] {
  const basic = /^[A-Za-z\d+/]+=*$/.test(secret) ? Buffer.from(secret, "base64").toString() : "";
  const password = /^[ -9;-~]*:([^\p{Cc}\uFFFD]+)$/u.exec(basic)?.[1] ?? "";
  const cookies = [...secret.matchAll(/(?:^|; )[\w.-]+=([^;=][^;]{7,})/g)].map(([, value = ""]) => value);
  return [secret, secret.trim(), password, ...cookies];
}

/** Each way that a request may hold it, since a service may give a whole request back in base64. */
function asSent(value: string): string[] {
  return [value, escapeText(value), escapeAttribute(value), escapeXml(value), escapeUrl(value)];
}

function literal(text: string): string {
  return text.replace(/[^\w]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function spellings(value: string): RegExp {
  const anyCase = (hex: string): string => hex.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
  const characters = [...value].map((character) => {
    if (/[A-Za-z\d]/.test(character)) return character;
    const [code, bytes] = [character.codePointAt(0) ?? 0, Buffer.from(character)];
    const json = JSON.stringify(character).slice(1, -1);
    const named = NAMED[character] ?? [];
    const twice = named.map((entity) => entity.replace("&", "&amp;"));
    const forms = [...new Set([...twice, ...named, json, bytes.toString("latin1"), character])].map(literal);
    const hex = anyCase(code.toString(16));
    const percent = anyCase(bytes.toString("hex").replace(/../g, "%$&"));
    return `(?:&#0*${code};|&#x0*${hex};|\\\\u0*${hex}|${percent}|${forms.join("|")})`;
  });
  const [before, after] = value.length < WORD_LENGTH ? ["(?<![A-Za-z\\d])", "(?![A-Za-z\\d])"] : ["", ""];
  // A tag that is named like the secret is no echo of it, and the XML must stay readable.
  const tag = /^[A-Za-z]+$/.test(value) ? `(?<!</?(?:[\\w.-]{1,40}:)?\\w{0,40}${value})` : "";
  return new RegExp(before + characters.join("") + after + tag, "g");
}

/** What its base64 has in common, at each of the three offsets, whatever stands around it. */
function inBase64(value: string): string[] {
  const bytes = Buffer.from(value);
  return [0, 1, 2]
    .map((offset) => {
      const encoded = Buffer.concat([Buffer.alloc(offset), bytes]).toString("base64");
      return encoded.slice(Math.ceil((offset * 4) / 3), Math.floor(((offset + bytes.length) * 4) / 3));
    })
    .filter(({ length }) => length >= WORD_LENGTH);
}
