import { describeCodePoint, isName, isWhiteSpace } from "../characters.js";
import { XmlSyntaxError } from "../syntax-error.js";

/** The reference, in the document itself, that led to an entity's text. */
export interface EntityOrigin {
  readonly entity: string;
  readonly document: string;
  readonly offset: number;
}

/** A cursor in the document, or in the replacement text of one of its entities. */
export class Scanner {
  readonly text: string;
  readonly origin: EntityOrigin | undefined;
  index = 0;

  constructor(text: string, origin?: EntityOrigin) {
    this.text = text;
    this.origin = origin;
  }

  /** An offset in the document: all of an entity's text stands at its reference. */
  place(index: number): number {
    return this.origin === undefined ? index : this.origin.offset;
  }

  enter(entity: string, text: string, index: number): Scanner {
    return new Scanner(text, { entity, document: this.origin?.document ?? this.text, offset: this.place(index) });
  }

  error(message: string, index: number = this.index): XmlSyntaxError {
    const { origin } = this;
    if (origin === undefined) return new XmlSyntaxError(message, this.text, index);
    return new XmlSyntaxError(`In the entity "${origin.entity}": ${message}`, origin.document, origin.offset);
  }

  expected(what: string): XmlSyntaxError {
    const code = this.text.codePointAt(this.index);
    if (code === undefined) return this.error(`Expected ${what}, but the text ends here. Is it cut short?`);
    const isVisible = code > 0x20 && /[\p{L}\p{N}\p{P}\p{S}]/u.test(String.fromCodePoint(code));
    const found = isVisible ? `"${String.fromCodePoint(code)}"` : describeCodePoint(code);
    return this.error(`Expected ${what}, but found ${isWhiteSpace(code) ? "white space" : found}.`);
  }

  get atEnd(): boolean {
    return this.index >= this.text.length;
  }

  sees(literal: string): boolean {
    return this.text.startsWith(literal, this.index);
  }

  take(literal: string): boolean {
    if (!this.sees(literal)) return false;
    this.index += literal.length;
    return true;
  }

  require(literal: string, purpose: string): void {
    if (!this.take(literal)) throw this.expected(`"${literal}" ${purpose}`);
  }

  /** Says whether there was some. */
  skipSpace(): boolean {
    const start = this.index;
    let index = start;
    while (index < this.text.length && isWhiteSpace(this.text.charCodeAt(index))) index++;
    this.index = index;
    return index > start;
  }

  requireSpace(): void {
    if (!this.skipSpace()) throw this.expected("a space");
  }

  /** The run of characters that could belong to a name, unchecked. */
  token(): string {
    const { text, index: start } = this;
    let index = start;
    while (index < text.length && mayBeInName(text.charCodeAt(index))) index++;
    this.index = index;
    return text.slice(start, index);
  }

  name(what: string): string {
    const name = this.token();
    if (name === "") throw this.expected(what);
    if (isName(name)) return name;
    throw this.error(`"${excerpt(name)}" is not a legal XML name. ${NAME_RULE}`, this.index - name.length);
  }

  /** The text before `terminator`, which is skipped. `start` is where the construct began. */
  until(terminator: string, what: string, start: number): string {
    const end = this.text.indexOf(terminator, this.index);
    if (end < 0) throw this.error(`This ${what} never ends. Close it with ${terminator}`, start);
    const content = this.text.slice(this.index, end);
    this.index = end + terminator.length;
    return content;
  }

  quoted(what: string): string {
    const quote = this.text.charAt(this.index);
    if (quote !== '"' && quote !== "'") throw this.expected(`the ${what} in straight quotes`);
    return this.until(quote, what, this.index++);
  }

  /** A carriage return in an entity's text comes from a character reference, and stays. */
  normalizeLineEnds(text: string): string {
    return this.origin === undefined && text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }
}

const NAME_RULE = 'A name starts with a letter or "_", and goes on with letters, digits, "_", "-" and ".".';

export function mayBeInName(code: number): boolean {
  if (code >= 0x61) return code <= 0x7a || code >= 0x80;
  if (code >= 0x41) return code <= 0x5a || code === 0x5f;
  return code >= 0x2d && code <= 0x3a && code !== 0x2f;
}

/** Keeps messages short whatever the input. */
export function excerpt(text: string): string {
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}
