import { isNcName } from "../characters.js";
import type { NamespaceScope } from "../events.js";
import { intern } from "../names.js";
import { excerpt, mayBeInName, type Scanner } from "./scanner.js";

/** From an ATTLIST declaration. */
export interface AttributeDefinition {
  readonly isTokenized: boolean;
  readonly value: string | undefined;
}

/** A name as written. It is checked and split once, and remembers how it was last used. */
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
  /** Its last element had no child. */
  wasLeaf = true;
  /** The number of the last tag that had it as an attribute. */
  lastTag = 0;
  /** What the DOCTYPE says of this element's attributes, and those among them that have a default. */
  definitions: Map<Name, AttributeDefinition> | undefined = undefined;
  defaulted: Name[] | undefined = undefined;

  constructor(written: string) {
    const colon = written.indexOf(":");
    this.written = intern(written);
    this.prefix = colon < 0 ? "" : intern(written.slice(0, colon));
    this.local = colon < 0 ? this.written : intern(written.slice(colon + 1));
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

/** A table is kept for the next document until it holds about this many characters. */
const MAX_KEPT = 400_000;
const ENTRY_COST = 40;
const SLOTS = 1024;

export class NameTable {
  /** Stands for the document, as the parent of its root. */
  readonly outside = new Name("");
  /** How many tags with attributes have been read. */
  tags = 0;
  readonly #names = new Map<string, Name>();
  readonly #namespaces = new Map<string, string>();
  /** The last name for each hash: found without cutting it out of the text. */
  readonly #recent = new Array<Name | undefined>(SLOTS).fill(undefined);
  #size = 0;

  get isFull(): boolean {
    return this.#size > MAX_KEPT;
  }

  read(scanner: Scanner, what: string, guess?: Name): Name {
    const end = guess === undefined ? -1 : guess.endAt(scanner.text, scanner.index);
    if (end < 0) return this.#find(scanner, what);
    scanner.index = end;
    return guess as Name;
  }

  /** Each declaration counts towards the table's size, since names remember their scopes. */
  namespace(written: string): string {
    this.#size += written.length + ENTRY_COST;
    let namespace = this.#namespaces.get(written);
    if (namespace === undefined) {
      namespace = intern(written);
      if (!this.isFull) this.#namespaces.set(namespace, namespace);
    }
    return namespace;
  }

  #find(scanner: Scanner, what: string): Name {
    const { text, index: start } = scanner;
    let hash = 0;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (!mayBeInName(code)) break;
      hash = (hash * 31 + code) & (SLOTS - 1);
    }
    scanner.index = end;
    let name = this.#recent[hash];
    if (name === undefined || name.endAt(text, start) < 0) {
      name = this.#names.get(text.slice(start, end)) ?? this.#add(scanner, what, start);
      this.#recent[hash] = name;
    }
    return name;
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
    this.#size += name.written.length + ENTRY_COST;
    return name;
  }
}
