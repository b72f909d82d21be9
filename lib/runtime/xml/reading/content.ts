import type { NamespaceScope, XmlHandler } from "../events.js";
import { xmlLimits } from "../limits.js";
import { createLocator } from "../position.js";
import { ROOT_SCOPE } from "../scope.js";
import { characterOf, type Entities, readReference } from "./entities.js";
import { skipMisc } from "./misc.js";
import { Name, type NameTable } from "./name-table.js";
import { excerpt, type Scanner } from "./scanner.js";
import { StartTagReader } from "./start-tag.js";

/** An open element. Frames are reused, one for each depth. */
interface Frame {
  readonly parent: Frame | undefined;
  readonly depth: number;
  child: Frame | undefined;
  name: Name;
  scope: NamespaceScope;
  offset: number;
}

/**
 * Reads the root element. The loop takes one construct at a time and keeps the open elements in frames, not on the
 * call stack, so it can stop between two constructs.
 */
export class ContentReader {
  readonly #handler: XmlHandler;
  readonly #names: NameTable;
  readonly #entities: Entities;
  readonly #tags: StartTagReader;
  readonly #maxDepth: number;
  #frame: Frame = { parent: undefined, depth: 0, child: undefined, name: new Name(""), scope: ROOT_SCOPE, offset: 0 };
  /** The previous sibling of the next element, if it has one. */
  #closed: Name | undefined = undefined;

  constructor(handler: XmlHandler, names: NameTable, entities: Entities, maxDepth: number) {
    this.#handler = handler;
    this.#names = names;
    this.#entities = entities;
    this.#tags = new StartTagReader(names, entities);
    this.#maxDepth = maxDepth;
  }

  readRoot(scanner: Scanner): void {
    this.#startTag(scanner, scanner.index);
    this.#content(scanner, 0);
  }

  /** Reads to the root's end, or all of an entity that is used at the depth `floor`. */
  #content(scanner: Scanner, floor: number): void {
    const { text } = scanner;
    // The next of each thing that makes text more than a slice. Searching ahead is cheaper than testing each character.
    let ampersand = -1;
    let carriageReturn = -1;
    let cdataEnd = -1;
    let special = -1;
    while (this.#frame.depth > 0 && scanner.index < text.length) {
      let { index } = scanner;
      if (text.charCodeAt(index) !== 0x3c) {
        const end = find(text, "<", index);
        if (end <= special) {
          this.#handler.text(text.slice(index, end));
        } else {
          if (ampersand < index) ampersand = find(text, "&", index);
          if (carriageReturn < index) carriageReturn = find(text, "\r", index);
          if (cdataEnd < index) cdataEnd = find(text, "]]>", index);
          if (cdataEnd < end) throw scanner.error('Text cannot hold "]]>". Write "]]&gt;".', cdataEnd);
          special = Math.min(ampersand, carriageReturn, cdataEnd);
          ampersand = this.#text(scanner, end, ampersand, carriageReturn < end);
        }
        scanner.index = index = end;
        if (end === text.length) break;
      }
      const code = text.charCodeAt(index + 1);
      if (code === 0x2f) this.#endTag(scanner, index, floor);
      else if (code === 0x21 || code === 0x3f) this.#markup(scanner, index);
      else this.#startTag(scanner, index);
    }
    if (this.#frame.depth > floor) {
      throw scanner.error(`The text ends before ${this.#openElement(scanner)} is closed. Is it cut short?`);
    }
  }

  /** Reads the text up to `end`, and returns the index of the first `&` after it. */
  #text(scanner: Scanner, end: number, firstAmpersand: number, hasCarriageReturn: boolean): number {
    const { text } = scanner;
    let ampersand = firstAmpersand;
    let pending = "";
    for (;;) {
      const literal = text.slice(scanner.index, Math.min(ampersand, end));
      pending += hasCarriageReturn ? scanner.normalizeLineEnds(literal) : literal;
      if (ampersand >= end) break;
      const reference = readReference(scanner, ampersand);
      const character = characterOf(reference, scanner, ampersand);
      if (character !== undefined) {
        pending += character;
      } else {
        if (pending !== "") this.#handler.text(pending);
        pending = "";
        this.#entities.expand(reference, scanner, ampersand, (entity) => this.#content(entity, this.#frame.depth));
      }
      ampersand = find(text, "&", scanner.index);
    }
    if (pending !== "") this.#handler.text(pending);
    return ampersand;
  }

  #startTag(scanner: Scanner, start: number): void {
    const parent = this.#frame;
    const sibling = this.#closed;
    scanner.index = start + 1;
    const guess = sibling === undefined ? parent.name.firstChild : sibling.nextSibling;
    const name = this.#names.read(scanner, 'an element\'s name after "<" (write a plain "<" as &lt;)', guess);
    if (name !== guess) {
      if (sibling === undefined) parent.name.firstChild = name;
      else sibling.nextSibling = name;
    }
    if (parent.depth >= this.#maxDepth) {
      const note = xmlLimits().notes?.depth ?? "";
      throw scanner.error(
        `Elements are nested deeper than the limit of ${this.#maxDepth}. Flatten them.${note}`,
        start,
      );
    }
    const tag = this.#tags.read(scanner, name, parent.scope, start);
    this.#handler.open(tag);
    if (scanner.text.charCodeAt(scanner.index - 2) === 0x2f) {
      this.#closed = name;
      this.#handler.close(scanner.place(scanner.index));
      return;
    }
    const { scope, offset } = tag;
    parent.child ??= { parent, depth: parent.depth + 1, child: undefined, name, scope, offset };
    const frame = parent.child;
    frame.name = name;
    frame.scope = scope;
    frame.offset = offset;
    this.#frame = frame;
    this.#closed = undefined;
  }

  #endTag(scanner: Scanner, start: number, floor: number): void {
    const { name, parent, depth } = this.#frame;
    if (depth === floor || parent === undefined) {
      throw scanner.error("This end tag closes an element that starts outside the entity. Move it out.", start);
    }
    const end = name.endAt(scanner.text, start + 2);
    if (end >= 0 && scanner.text.charCodeAt(end) === 0x3e) {
      scanner.index = end + 1;
    } else {
      scanner.index = start + 2;
      const written = scanner.name('an element\'s name after "</"');
      if (written !== name.written && !scanner.atEnd) {
        const problem = `Found </${excerpt(written)}> where ${this.#openElement(scanner)} must be closed.`;
        throw scanner.error(`${problem} Add </${excerpt(name.written)}>, or correct the name.`, start);
      }
      scanner.skipSpace();
      scanner.require(">", "to close the end tag");
    }
    this.#frame = parent;
    this.#closed = name;
    this.#handler.close(scanner.place(scanner.index));
  }

  #markup(scanner: Scanner, start: number): void {
    if (scanner.take("<![CDATA[")) {
      const data = scanner.until("]]>", "CDATA section", start);
      if (data !== "") this.#handler.text(scanner.normalizeLineEnds(data));
    } else if (!skipMisc(scanner)) {
      throw scanner.error('Inside an element, "<!" must start "<!--" or "<![CDATA[". Write a plain "<" as &lt;.');
    }
  }

  #openElement(scanner: Scanner): string {
    const { line } = createLocator(scanner.origin?.document ?? scanner.text)(this.#frame.offset);
    return `<${excerpt(this.#frame.name.written)}> from line ${line}`;
  }
}

function find(text: string, sought: string, from: number): number {
  const index = text.indexOf(sought, from);
  return index < 0 ? text.length : index;
}
