import type { Decoder } from "../../codec/decoder.js";
import { NodeBuilder } from "../../codec/nodes.js";
import { isMembers } from "../../codec/properties.js";
import type { Schema } from "../../codec/schema.js";
import type { ElementParticle } from "../../descriptors/schema.js";
import type { MessageDescriptor } from "../../descriptors/service.js";
import type { StartTag, XmlHandler } from "../../xml/events.js";
import { expandedName } from "../../xml/names.js";
import { BODY_PATH, type Reading } from "./reading.js";
import { attributeOf, elementsOf, hasName, type Recording } from "./recording.js";

export const SOAP12_RPC = "http://www.w3.org/2003/05/soap-rpc";

/** The parts of an `rpc` or `parts` message. */
export function partsOf(schema: Schema, message: MessageDescriptor): ElementParticle[] {
  const type = schema.type(message.element.type);
  const group = type.kind === "complex" ? type.particle : undefined;
  return group && "particles" in group ? group.particles.filter((part) => part.kind === "element") : [];
}

export function mayStartWith(schema: Schema, message: MessageDescriptor | undefined, local: string): boolean {
  const elements = message?.layout === "parts" ? partsOf(schema, message) : [message?.element];
  return elements.some((element) => element?.name === local);
}

/** No `<` stands inside a tag, so this finds the local name in the next one. */
const NEXT_NAME = /<[^<]*<(?:[^\s:<>/!?]+:)?([^\s<>/]*)/y;

/** Whether a child of an encoded Body can be decoded as it comes: it has no `id`, and its first accessor is a part. */
export function isPlainWrapper(schema: Schema, message: MessageDescriptor, text: string, tag: StartTag): boolean {
  if (message.layout !== "rpc" || attributeOf(tag, "", "id") !== undefined) return false;
  NEXT_NAME.lastIndex = tag.offset;
  const first = NEXT_NAME.exec(text)?.[1];
  return partsOf(schema, message).some(({ name }) => name === first);
}

/** Decodes the children of a Body as one message. */
export class BodyReader {
  readonly #reading: Reading;
  readonly #message: MessageDescriptor;
  readonly decoder: Decoder;
  readonly #extras: NodeBuilder[] = [];
  #started = false;

  constructor(reading: Reading, message: MessageDescriptor) {
    this.#reading = reading;
    this.#message = message;
    this.decoder = reading.decoder(message, message.layout === "parts" ? "/Envelope" : BODY_PATH, true);
  }

  /** The handler for the events of the next child. */
  child(tag: StartTag, body: StartTag): XmlHandler {
    const isFirst = !this.#started;
    this.#started = true;
    if (this.#message.layout === "parts") {
      if (isFirst) this.decoder.open({ ...body, attributes: [] });
      return this.decoder;
    }
    if (isFirst) {
      this.#checkName(tag);
      return this.decoder;
    }
    const message = `${expandedName(tag.namespace, tag.local)} is not expected: this message's Body has one element.`;
    this.#reading.report(`${BODY_PATH}/${tag.local}`, message, tag);
    const builder = new NodeBuilder();
    this.#extras.push(builder);
    return builder;
  }

  recordedChild(element: Recording, body: StartTag): void {
    if (this.#message.layout === "rpc" && !this.#started) this.#normalizeAccessors(element);
    this.#reading.replay(element, this.child(element.tag, body));
  }

  finish(body: StartTag): unknown {
    const { layout, element } = this.#message;
    if (!this.#started) {
      if (layout !== "parts") this.#reading.report(BODY_PATH, `The Body is empty; expected ${this.#name}.`, body);
      this.decoder.open({ ...body, namespace: element.namespace ?? "", local: element.name, attributes: [] });
    }
    if (!this.#started || layout === "parts") this.decoder.close();
    const value = this.#reading.finish(this.decoder);
    if (this.#extras.length === 0 || !this.#reading.lenient || !isMembers(value)) return value;
    const known = Array.isArray(value.$unknown) ? value.$unknown : [];
    return { ...value, $unknown: [...known, ...this.#extras.map(({ node }) => node)] };
  }

  get #name(): string {
    return expandedName(this.#message.element.namespace, this.#message.element.name);
  }

  #checkName(tag: StartTag): void {
    const { element, layout, encoded } = this.#message;
    // SOAP 1.1, 7.1: the name of a response's wrapper is not significant.
    if (hasName(tag, element) || (layout === "rpc" && encoded && this.#reading.lenient)) return;
    const message = `Expected ${this.#name}, but found ${expandedName(tag.namespace, tag.local)}.`;
    this.#reading.report(`${BODY_PATH}/${tag.local}`, message, tag);
  }

  /** SOAP 1.2's `rpc:result` only points to the return value, whose name is not significant in an encoded reply. */
  #normalizeAccessors(wrapper: Recording): void {
    const { children } = wrapper;
    const pointer = elementsOf(wrapper).find(({ tag }) => tag.namespace === SOAP12_RPC && tag.local === "result");
    if (pointer) children.splice(children.indexOf(pointer), 1);
    if (!this.#message.encoded || !this.#reading.lenient) return;
    const parts = partsOf(this.#reading.schema, this.#message);
    const accessors = elementsOf(wrapper);
    const [[part], [first]] = [parts, accessors];
    if (!part || !first || parts.some(({ name }) => name === first.tag.local)) return;
    if (accessors.some(({ tag }) => tag.local === part.name)) return;
    first.tag = { ...first.tag, namespace: part.namespace ?? "", local: part.name };
  }
}
