import type { SoapVersion } from "../../descriptors/service.js";
import { mentionsDraft, withFinalAttributes } from "../../xml/drafts.js";
import type { StartTag, XmlHandler } from "../../xml/events.js";
import { expandedName, type QName } from "../../xml/names.js";
import { readXml } from "../../xml/reader.js";
import { EnvelopeError } from "../errors.js";
import { Recorder, type Recording } from "./recording.js";
import { isIndependent } from "./references.js";
import { versionOf } from "./versions.js";

/** Gives the handler of each child of the Body. */
export type BodyRouter = (tag: StartTag, body: StartTag) => XmlHandler;

/** Reads Envelope, Header and Body. Header blocks are recorded; the Body's children stream to their handlers. */
export class EnvelopeStructure implements XmlHandler {
  soapVersion: SoapVersion | undefined;
  body: StartTag | undefined;
  readonly problems: { readonly message: string; readonly tag: StartTag }[] = [];
  readonly #headers = new Recorder();
  readonly #route: BodyRouter;
  readonly #path: StartTag[] = [];
  #header: StartTag | undefined;
  #handler: XmlHandler | undefined;
  #depth = 0;
  #hasDrafts = false;

  constructor(route: BodyRouter) {
    this.#route = route;
  }

  get header(): StartTag | undefined {
    return this.#header;
  }

  get headerBlocks(): readonly Recording[] {
    return this.#headers.roots;
  }

  /** Throws `XmlSyntaxError` or `EnvelopeError`. */
  read(text: string): { soapVersion: SoapVersion; body: StartTag } {
    this.#hasDrafts = mentionsDraft(text);
    readXml(text, this, { doctype: "refuse" });
    const { soapVersion, body } = this;
    if (!soapVersion || !body) throw new EnvelopeError("The envelope has no Body.");
    return { soapVersion, body };
  }

  open(written: StartTag): void {
    const tag = this.#hasDrafts ? withFinalAttributes(written) : written;
    const depth = this.#depth++;
    if (depth < 2) {
      this.#path[depth] = tag;
      if (depth === 0) this.#openEnvelope(tag);
      else this.#openSection(tag);
      return;
    }
    if (depth === 2) {
      const section = this.#path[1];
      if (section === this.#header) this.#handler = this.#headers;
      else this.#handler = section && section === this.body ? this.#route(tag, section) : undefined;
    }
    this.#handler?.open(tag);
  }

  text(text: string): void {
    if (this.#depth > 2) this.#handler?.text(text);
    else if (text.trim() !== "") {
      const tag = this.#path[this.#depth - 1];
      if (tag) this.problems.push({ message: `<${tag.local}> holds the text "${text.trim().slice(0, 40)}".`, tag });
    }
  }

  leaf(name: QName, text: string): boolean {
    return this.#depth > 2 && this.#handler?.leaf?.(name, text) === true;
  }

  skipsSpace(): boolean {
    return this.#depth <= 2 || this.#handler?.skipsSpace?.() === true;
  }

  close(offset: number): void {
    if (this.#depth-- > 2) this.#handler?.close(offset);
  }

  #openEnvelope(tag: StartTag): void {
    if (tag.local === "Envelope") this.soapVersion = versionOf(tag.namespace);
    if (this.soapVersion) return;
    throw new EnvelopeError(`The root element is ${expandedName(tag.namespace, tag.local)}, not a SOAP Envelope.`);
  }

  #openSection(tag: StartTag): void {
    const isSoap = tag.namespace === this.#path[0]?.namespace;
    if (isSoap && tag.local === "Body") {
      // Reading one and ignoring the other would let a signature cover the wrong one.
      if (this.body) throw new EnvelopeError("The envelope has more than one Body.");
      this.body = tag;
    } else if (isSoap && tag.local === "Header" && !this.#header) {
      if (this.body) this.problems.push({ message: "The Header must come before the Body.", tag });
      this.#header = tag;
    } else if (isSoap || !this.body || this.soapVersion === "1.2" || tag.namespace === "") {
      const name = expandedName(tag.namespace, tag.local);
      this.problems.push({ message: `${name} is not allowed here: an Envelope holds one Header and one Body.`, tag });
    }
  }
}

export interface EnvelopeStart {
  readonly soapVersion: SoapVersion;
  readonly headerBlocks: readonly Recording[];
  /** Undefined for an empty Body. */
  readonly first: StartTag | undefined;
}

/** Reads as far as the Body's first element, which is enough to tell what message it is. */
export function peekEnvelope(text: string): EnvelopeStart {
  let first: StartTag | undefined;
  const structure = new EnvelopeStructure((tag) => {
    if (isIndependent(tag)) return new Recorder();
    first = tag;
    throw tag;
  });
  try {
    structure.read(text);
  } catch (error) {
    if (error !== first) throw error;
  }
  return { soapVersion: structure.soapVersion ?? "1.1", headerBlocks: structure.headerBlocks, first };
}

export function isFaultTag(tag: StartTag): boolean {
  return tag.local === "Fault" && versionOf(tag.namespace) !== undefined;
}
