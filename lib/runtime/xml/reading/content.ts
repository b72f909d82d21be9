import { keepShapes } from "../../keep-shapes.js";
import type { NamespaceScope, XmlHandler } from "../events.js";
import { xmlLimits } from "../limits.js";
import { createLocator } from "../position.js";
import { ROOT_SCOPE } from "../scope.js";
import { characterOf, Entities, readReference } from "./entities.js";
import { find, Lookahead } from "./lookahead.js";
import { skipMisc } from "./misc.js";
import { type Name, NameTable } from "./name-table.js";
import { excerpt, Scanner } from "./scanner.js";
import { resolve, StartTagReader } from "./start-tag.js";

const INDENTATION = /[ \t\n\r]+</y;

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
  #frame: Frame;
  /** The previous sibling of the next element, if it has one. */
  #closed: Name | undefined = undefined;

  constructor(handler: XmlHandler, names: NameTable, entities: Entities, maxDepth: number) {
    this.#handler = handler;
    this.#names = names;
    this.#entities = entities;
    this.#tags = new StartTagReader(names, entities);
    this.#maxDepth = maxDepth;
    this.#frame = { parent: undefined, depth: 0, child: undefined, name: names.outside, scope: ROOT_SCOPE, offset: 0 };
  }

  readRoot(scanner: Scanner): void {
    const ahead = new Lookahead(scanner.text);
    this.#startTag(scanner, scanner.index, ahead);
    this.#content(scanner, 0, ahead);
  }

  /** Reads to the root's end, or all of an entity that is used at the depth `floor`. */
  #content(scanner: Scanner, floor: number, ahead = new Lookahead(scanner.text)): void {
    const { text } = scanner;
    while (this.#frame.depth > 0 && scanner.index < text.length) {
      let { index } = scanner;
      const first = text.charCodeAt(index);
      if (first !== 0x3c) {
        INDENTATION.lastIndex = index;
        if (first <= 0x20 && this.#handler.skipsSpace?.() && INDENTATION.test(text)) {
          index = INDENTATION.lastIndex - 1;
        } else {
          const end = find(text, "<", index);
          if (ahead.isPlain(index, end)) this.#handler.text(text.slice(index, end));
          else this.#text(scanner, end, ahead);
          index = end;
        }
        scanner.index = index;
        if (index === text.length) break;
      }
      const code = text.charCodeAt(index + 1);
      if (code === 0x2f) this.#endTag(scanner, index, floor);
      else if (code === 0x21 || code === 0x3f) this.#markup(scanner, index);
      else this.#startTag(scanner, index, ahead);
    }
    if (this.#frame.depth > floor) {
      throw scanner.error(`The text ends before ${this.#openElement(scanner)} is closed. Is it cut short?`);
    }
  }

  /** Reads text that is not plain, up to `end`. */
  #text(scanner: Scanner, end: number, ahead: Lookahead): void {
    if (ahead.cdataEnd < end) throw scanner.error('Text cannot hold "]]>". Write "]]&gt;".', ahead.cdataEnd);
    const { text } = scanner;
    const hasCarriageReturn = ahead.carriageReturn < end;
    let { ampersand } = ahead;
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
    ahead.ampersand = ampersand;
  }

  #startTag(scanner: Scanner, start: number, ahead: Lookahead): void {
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
    if (name.wasLeaf && this.#leaf(name, scanner, start, ahead)) return;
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

  /** Reads what follows an element's name in one step, if that is `>`, plain text and the end tag. */
  #leaf(name: Name, scanner: Scanner, start: number, ahead: Lookahead): boolean {
    const { text, index } = scanner;
    if (text.charCodeAt(index) !== 0x3e || name.defaulted !== undefined) return false;
    const end = find(text, "<", index + 1);
    const last = name.endAt(text, end + 2);
    if (last < 0 || text.charCodeAt(end + 1) !== 0x2f || text.charCodeAt(last) !== 0x3e) return false;
    if (!ahead.isPlain(index + 1, end)) return false;
    const { scope } = this.#frame;
    if (name.scope !== scope) resolve(name, scope, scanner, start + 1);
    const content = text.slice(index + 1, end);
    const handler = this.#handler;
    if (handler.leaf?.(name, content) !== true) {
      handler.open(this.#tags.read(scanner, name, scope, start));
      if (content !== "") handler.text(content);
      handler.close(scanner.place(last + 1));
    }
    scanner.index = last + 1;
    this.#closed = name;
    return true;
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
    name.wasLeaf = this.#closed === undefined;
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

keepShapes(
  new ContentReader({ open() {}, text() {}, close() {} }, new NameTable(), new Entities(0), 0),
  new Scanner(""),
  new Lookahead(""),
);
