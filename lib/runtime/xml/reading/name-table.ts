import { isNcName } from "../characters.js";
import type { NamespaceScope } from "../events.js";
import { excerpt, mayBeInName, type Scanner } from "./scanner.js";

/** From an ATTLIST declaration. */
export interface AttributeDefinition {
  readonly isTokenized: boolean;
  readonly value: string | undefined;
}

/** A name as written. It is checked and split once for each document, and remembers how it was last used. */
export class Name {
  readonly written: string;
  readonly prefix: string;
  readonly local: string;
  readonly declaresNamespace: boolean;
  readonly #codes: number[] = [];

  /** The last scope that it was resolved in, and the answer. */
  scope: NamespaceScope | undefined = undefined;
  namespace = "";
  /** The names that followed last time. Documents repeat themselves, so checking a guess beats a look-up. */
  firstChild: Name | undefined = undefined;
  nextSibling: Name | undefined = undefined;
  firstAttribute: Name | undefined = undefined;
  nextAttribute: Name | undefined = undefined;
  /** The number of the last tag that had it as an attribute. */
  lastTag = 0;
  /** What the DOCTYPE says of this element's attributes, and those among them that have a default. */
  definitions: Map<Name, AttributeDefinition> | undefined = undefined;
  defaulted: Name[] | undefined = undefined;

  constructor(written: string) {
    const colon = written.indexOf(":");
    this.written = written;
    this.prefix = colon < 0 ? "" : written.slice(0, colon);
    this.local = written.slice(colon + 1);
    this.declaresNamespace = written === "xmlns" || this.prefix === "xmlns";
    for (let index = 0; index < written.length; index++) this.#codes.push(written.charCodeAt(index));
  }

  /** The index after this name, if all of it and no more stands at `index`; otherwise -1. */
  endAt(text: string, index: number): number {
    const codes = this.#codes;
    const end = index + codes.length;
    if (end >= text.length) return -1;
    for (let at = 0; at < codes.length; at++) if (text.charCodeAt(index + at) !== codes[at]) return -1;
    return mayBeInName(text.charCodeAt(end)) ? -1 : end;
  }
}

/** The limit of libxml2 and others; a real name is far shorter. */
export const MAX_NAME_LENGTH = 50_000;

export class NameTable {
  readonly #names = new Map<string, Name>();

  read(scanner: Scanner, what: string, guess?: Name): Name {
    const start = scanner.index;
    if (guess !== undefined) {
      const end = guess.endAt(scanner.text, start);
      if (end >= 0) {
        scanner.index = end;
        return guess;
      }
    }
    return this.#names.get(scanner.token()) ?? this.#add(scanner, what, start);
  }

  #add(scanner: Scanner, what: string, start: number): Name {
    if (scanner.index - start > MAX_NAME_LENGTH) {
      throw scanner.error(`This name is longer than the limit of ${MAX_NAME_LENGTH} characters. Shorten it.`, start);
    }
    scanner.index = start;
    const name = new Name(scanner.name(what));
    if (name.written.includes(":") && !(isNcName(name.prefix) && isNcName(name.local))) {
      throw scanner.error(`"${excerpt(name.written)}" is not a legal name. Write "name" or "prefix:name".`, start);
    }
    this.#names.set(name.written, name);
    return name;
  }
}
