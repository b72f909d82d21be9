import type { Issue } from "../../errors.js";
import { escapeAttribute, findIllegalCharacter } from "../../xml/characters.js";
import type { StartTag, XmlHandler } from "../../xml/events.js";
import type { QName } from "../../xml/names.js";
import { readXml } from "../../xml/reader.js";
import { ROOT_SCOPE } from "../../xml/scope.js";
import { XmlSyntaxError } from "../../xml/syntax-error.js";
import { mendCharacters, repairReply } from "../client/repair-reply.js";
import { EnvelopeError } from "../errors.js";
import { wholeLength } from "./cut.js";
import { ownText, TagCopier } from "./own-copies.js";
import { Places } from "./places.js";

/** Past this, text with no whole markup is searched again only once it has grown by a quarter. */
const LONG_TEXT = 262_144;
const ROOT_CLOSED = /* @__PURE__ */ Symbol("root closed");

/**
 * Reads a document that comes in pieces with the ordinary reader. The text is cut after whole markup, and each segment
 * is read behind the start tags of the open elements, as a document that ends too soon. The handler gets each event
 * once, with offsets in the whole document, and nothing that holds on to a segment.
 */
export class SegmentReader implements XmlHandler {
  readonly places = new Places();
  readonly #handler: XmlHandler;
  readonly #warn: (issue: Issue) => void;
  readonly #copier: TagCopier;
  /** The open elements, as the reader gave them and as the handler got them. */
  readonly #written: StartTag[] = [];
  readonly #open: StartTag[] = [];
  readonly #repairs = new Set<string>();
  /** How many of the open elements the reader has met in this segment. */
  #depth = 0;
  #shift = 0;
  #waiting = "";
  #searched = 0;
  /** Just past the root element, once it has ended. */
  #end: number | undefined;

  constructor(handler: XmlHandler, namespaces: Record<string, string> | undefined, warn: (issue: Issue) => void) {
    this.#handler = handler;
    this.#copier = new TagCopier(namespaces);
    this.#warn = warn;
  }

  /** How many characters have come. */
  get length(): number {
    return this.places.length + this.#waiting.length;
  }

  write(text: string): void {
    this.#waiting += text;
    if (this.#searched > LONG_TEXT && this.#waiting.length < this.#searched * 1.25) return;
    if (text !== "") this.#readWhole();
  }

  end(): void {
    this.#readWhole();
    if (this.#end === undefined) {
      const name = this.#open.at(-1)?.local ?? "Envelope";
      throw new EnvelopeError(`It is cut short: it ends after ${this.length} characters, before <${name}> is closed.`);
    }
    const text = `<Envelope ></Envelope>${this.#waiting}`;
    try {
      readXml(text, { open() {}, text() {}, close() {} });
    } catch (error) {
      const { warnings } = repairReply(text);
      if (!warnings[0]?.message.includes("after the envelope")) throw this.#placed(error, this.#end);
      this.#warn(warnings[0]);
    }
  }

  open(written: StartTag): void {
    const depth = this.#depth++;
    this.#written[depth] = written;
    if (depth < this.#open.length) return;
    const outer = this.#open[depth - 1]?.scope ?? ROOT_SCOPE;
    const scope = this.#declares(depth) ? this.#copier.scope(written.scope, outer) : outer;
    const tag = this.#copier.tag(written, scope, written.offset + this.#shift);
    this.#open.push(tag);
    this.#handler.open(tag);
  }

  text(text: string): void {
    this.#handler.text(ownText(text));
  }

  leaf(name: QName, text: string): boolean {
    const namespace = this.#copier.namespace(name.namespace);
    const renamed = namespace === name.namespace ? name : { namespace, local: name.local };
    return this.#depth === this.#open.length && this.#handler.leaf?.(renamed, ownText(text)) === true;
  }

  skipsSpace(): boolean {
    return this.#handler.skipsSpace?.() === true;
  }

  close(offset: number): void {
    this.#open.pop();
    this.#handler.close(offset + this.#shift);
    if (--this.#depth > 0) return;
    this.#end = offset + this.#shift;
    throw ROOT_CLOSED;
  }

  #readWhole(): void {
    if (this.#end !== undefined) return;
    const length = wholeLength(this.#waiting);
    const segment = this.#waiting.slice(0, length);
    this.#waiting = this.#waiting.slice(length);
    this.#searched = this.#waiting.length;
    if (length > 0) this.#read(segment);
  }

  #read(written: string): void {
    const start = this.places.length;
    const segment = this.#mended(written);
    const lead = this.#open.map((_, depth) => this.#startTag(depth)).join("") || (start > 0 ? "<!---->" : "");
    const text = lead + segment;
    this.places.add(
      segment,
      this.#open.map(({ offset }) => offset),
    );
    this.#shift = start - lead.length;
    this.#depth = 0;
    try {
      readXml(text, this, { doctype: "refuse" });
    } catch (error) {
      if (error === ROOT_CLOSED) this.#waiting = segment.slice((this.#end ?? 0) - start) + this.#waiting;
      else if (!(error instanceof XmlSyntaxError)) throw error;
      else if (error.offset < text.length) throw this.#placed(error, error.offset + this.#shift);
    }
  }

  #mended(segment: string): string {
    if (!segment.includes("&#") && findIllegalCharacter(segment) < 0) return segment;
    const warnings: Issue[] = [];
    const mended = mendCharacters(segment, warnings);
    for (const { path, message } of warnings) if (!this.#repairs.has(message)) this.#warn({ path, message });
    for (const { message } of warnings) this.#repairs.add(message);
    return warnings.length > 0 ? mended : segment;
  }

  #declares(depth: number): boolean {
    return this.#written[depth]?.scope !== (this.#written[depth - 1]?.scope ?? ROOT_SCOPE);
  }

  #startTag(depth: number): string {
    const { prefix, local, scope } = this.#written[depth] as StartTag;
    const declarations = Array.from(
      this.#declares(depth) ? scope.declared : [],
      ([declared, name]) => ` xmlns${declared && ":"}${declared}="${escapeAttribute(name)}"`,
    );
    return `<${prefix}${prefix && ":"}${local}${declarations.join("")}>`;
  }

  /** The reader's error, with the places of the whole document. */
  #placed(error: unknown, offset: number): unknown {
    if (!(error instanceof XmlSyntaxError)) return error;
    const line = this.places.find(this.#open.at(-1)?.offset ?? 0)?.line;
    const message = error.message.replace(/> from line \d+/, `> from line ${line}`);
    return Object.assign(new XmlSyntaxError(message, "", 0), { offset }, this.places.find(offset));
  }
}
