import type { MessageDescriptor } from "../../descriptors/service.js";
import type { StartTag, XmlAttribute, XmlHandler } from "../../xml/events.js";
import { SOAP11_ENCODING, SOAP12_ENCODING, XSI } from "../../xml/names.js";
import { EnvelopeError } from "../errors.js";
import { attributeOf, elementsOf, type Recording } from "./recording.js";

const MAX_DEPTH = 512;
/** Expansion is counted in characters, with this many for an element. */
const ELEMENT_COST = 16;
const FREE_BUDGET = 8_000_000;
const BUDGET_PER_CHARACTER = 20;

/** Whether a message must be recorded, since a reference may point forwards. PHP writes them in literal messages too. */
export function mayHaveReferences(text: string, message: MessageDescriptor | undefined): boolean {
  if (message?.encoded) return true;
  if (text.includes(SOAP12_ENCODING)) return true;
  return text.includes("href=") && (message?.layout === "rpc" ? /href=["']#/ : /href=["']#ref\d/).test(text);
}

/** Whether an encoded message has none of the attributes that make references. */
export function lacksReferences(text: string): boolean {
  return !text.includes(SOAP12_ENCODING) && !/href\s*=/.test(text) && !/:root\s*=/.test(text);
}

export function isIndependent(tag: StartTag): boolean {
  return /^(0|false)$/.test(attributeOf(tag, SOAP11_ENCODING, "root") ?? "");
}

/** The multi-reference values of SOAP encoding: `href` and `id` in 1.1, `enc:ref` and `enc:id` in 1.2. */
export class References {
  readonly #targets = new Map<string, Recording>();
  readonly #links = new Map<Recording, string>();
  readonly #referenced = new Set<Recording>();
  /** The targets that are being replayed, to find cycles. */
  readonly #active = new Set<Recording>();
  /** Blocks whose `id` is the encoding's even though nothing refers to them. */
  readonly #strip = new Set<Recording>();
  readonly #report: (message: string, tag: StartTag) => void;
  #budget: number;

  constructor(
    blocks: readonly Recording[],
    options: { encoded: boolean; length: number; report: (message: string, tag: StartTag) => void },
  ) {
    this.#report = options.report;
    this.#budget = FREE_BUDGET + BUDGET_PER_CHARACTER * options.length;
    for (const block of blocks) this.#index(block);
    const independent = new Set(blocks);
    for (const [link, id] of this.#links) {
      const target = this.#targets.get(id);
      // In a literal message, href may be the schema's own attribute.
      const isSoap = options.encoded || attributeOf(link.tag, SOAP12_ENCODING, "ref") !== undefined;
      if (!isSoap && !(target && (/^ref\d+$/.test(id) || independent.has(target)))) this.#links.delete(link);
      else if (target) this.#referenced.add(target);
    }
    if (options.encoded) for (const block of blocks) this.#strip.add(block);
  }

  /** The blocks that are not there only to be referred to. */
  rootsOf(blocks: readonly Recording[]): Recording[] {
    const roots = blocks.filter((block) => !this.#referenced.has(block) && !isIndependent(block.tag));
    return roots.length > 0 ? roots : blocks.slice(0, 1);
  }

  /** The element that holds the value. */
  resolve(element: Recording): Recording {
    const id = this.#links.get(element);
    return (id === undefined ? undefined : this.#targets.get(id)) ?? element;
  }

  /** Replays an element with each target in the place of its reference. */
  replay(element: Recording, handler: XmlHandler, depth = 0, accessor: StartTag = element.tag): void {
    if (depth > MAX_DEPTH) throw new EnvelopeError(`Its references nest more than ${MAX_DEPTH} deep.`);
    const id = this.#links.get(element);
    const target = id === undefined ? undefined : this.#targets.get(id);
    const isTarget = this.#referenced.has(element);
    this.#spend(ELEMENT_COST);
    if (isTarget) this.#active.add(element);
    if (id === undefined) this.#replayContent(element, handler, depth, accessor);
    else if (target && !this.#active.has(target)) this.replay(target, handler, depth + 1, accessor);
    else {
      const problem = target ? "a value that contains it" : "an id that the message lacks";
      this.#report(`<${accessor.local}> refers to ${problem} ("${id}"), and was read as nil.`, accessor);
      handler.open({ ...accessor, attributes: [{ namespace: XSI, local: "nil", prefix: "xsi", value: "true" }] });
      handler.close(element.end);
    }
    if (isTarget) this.#active.delete(element);
  }

  #replayContent(element: Recording, handler: XmlHandler, depth: number, accessor: StartTag): void {
    let { tag } = element;
    if (this.#referenced.has(element) || this.#strip.has(element)) {
      const { namespace, local, prefix } = accessor;
      tag = { ...tag, namespace, local, prefix, attributes: tag.attributes.filter((attribute) => !isId(attribute)) };
    }
    for (const { value } of tag.attributes) this.#spend(value.length + 1);
    handler.open(tag);
    for (const child of element.children) {
      if (typeof child === "string") {
        this.#spend(child.length);
        handler.text(child);
      } else this.replay(child, handler, depth + 1);
    }
    handler.close(element.end);
  }

  #spend(cost: number): void {
    this.#budget -= cost;
    if (this.#budget < 0) throw new EnvelopeError("Its references expand to far more than its own size.");
  }

  #index(element: Recording): void {
    const children = elementsOf(element);
    for (const attribute of element.tag.attributes) {
      const { namespace, local, value } = attribute;
      if (isId(attribute)) this.#targets.set(value, element);
      const isLink =
        namespace === "" ? local === "href" && value[0] === "#" : namespace === SOAP12_ENCODING && local === "ref";
      if (isLink && children.length === 0) this.#links.set(element, value.replace(/^#/, ""));
    }
    for (const child of children) this.#index(child);
  }
}

function isId({ namespace, local }: XmlAttribute): boolean {
  return local === "id" && (namespace === "" || namespace === SOAP12_ENCODING);
}
