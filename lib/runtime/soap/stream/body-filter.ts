import type { Schema } from "../../codec/schema.js";
import type { MessageDescriptor } from "../../descriptors/service.js";
import type { StartTag, XmlHandler } from "../../xml/events.js";
import { type QName, SOAP12_ENCODING } from "../../xml/names.js";
import { partsOf, SOAP12_RPC } from "../envelope/read-body.js";
import { NotStreamable } from "./not-streamable.js";

/** Whether an element stands for a value elsewhere in the message, by the rules of `References`. */
function isReference({ attributes }: StartTag, encoded: boolean): boolean {
  return attributes.some(({ namespace, local, value }) =>
    namespace === ""
      ? local === "href" && (encoded ? value[0] === "#" : /^#ref\d+$/.test(value))
      : namespace === SOAP12_ENCODING && local === "ref",
  );
}

/** Does to a Body's events what an ordinary call does to their recording, and stops at a reference. */
export class BodyFilter implements XmlHandler {
  readonly #next: XmlHandler;
  readonly #message: MessageDescriptor;
  readonly #parts: readonly QName[];
  #depth = 0;
  /** The depth inside SOAP 1.2's `rpc:result`, which only points to the return value. */
  #skipped = 0;
  #hasAccessor = false;

  constructor(next: XmlHandler, schema: Schema, message: MessageDescriptor) {
    this.#next = next;
    this.#message = message;
    const parts = message.layout === "rpc" && message.encoded ? partsOf(schema, message) : [];
    this.#parts = parts.map(({ namespace = "", name }) => ({ namespace, local: name }));
  }

  open(written: StartTag): void {
    const { encoded = false, layout } = this.#message;
    const isAccessor = this.#depth === 1 && layout === "rpc";
    if (this.#skipped > 0 || (isAccessor && written.namespace === SOAP12_RPC && written.local === "result")) {
      this.#skipped++;
      return;
    }
    let tag = written;
    if (tag.attributes.length > 0 && isReference(tag, encoded))
      throw new NotStreamable("it has multi-reference values");
    if (this.#depth++ === 0 && encoded)
      tag = { ...tag, attributes: tag.attributes.filter(({ local }) => local !== "id") };
    if (isAccessor && !this.#hasAccessor) {
      this.#hasAccessor = true;
      // The name of an encoded return value is not significant.
      if (!this.#parts.some(({ local }) => local === written.local)) tag = { ...tag, ...this.#parts[0] };
    }
    this.#next.open(tag);
  }

  text(text: string): void {
    if (this.#skipped === 0) this.#next.text(text);
  }

  leaf(name: QName, text: string): boolean {
    return this.#depth > 1 && this.#next.leaf?.(name, text) === true;
  }

  skipsSpace(): boolean {
    return this.#next.skipsSpace?.() === true;
  }

  close(offset: number): void {
    if (this.#skipped > 0) this.#skipped--;
    else {
      this.#depth--;
      this.#next.close(offset);
    }
  }
}
