import { randomUUID } from "node:crypto";
import { versionOf } from "../soap/envelope/versions.js";
import { EnvelopeError } from "../soap/errors.js";
import { XMLNS } from "../xml/names.js";
import { child, childrenOf, is, namespacesAt, parse, subtree } from "./dom.js";
import { SecurityError } from "./errors.js";
import { WSSE, WSU } from "./names.js";

/** An envelope as a tree, with the Security header of one actor. */
export class Message {
  readonly envelope: Element;
  readonly header: Element | undefined;
  readonly body: Element;
  readonly security: Element | undefined;

  /** `actors` are tried in order; `""` stands for none. */
  constructor(xml: string, actors: readonly string[]) {
    this.envelope = parse(xml);
    const soap = this.envelope.namespaceURI ?? "";
    const version = this.envelope.localName === "Envelope" && versionOf(soap);
    const [body, ...moreBodies] = childrenOf(this.envelope).filter((element) => is(element, soap, "Body"));
    if (!version || !body) throw new EnvelopeError("It is not a SOAP envelope with a Body.");
    const [header, ...moreHeaders] = childrenOf(this.envelope).filter((element) => is(element, soap, "Header"));
    if (moreBodies.length + moreHeaders.length > 0)
      throw new SecurityError("The envelope has two Bodies or two Headers.");
    this.header = header;
    this.body = body;
    const actorOf = (block: Element): string => block.getAttributeNS(soap, version === "1.1" ? "actor" : "role") ?? "";
    const candidates = childrenOf(header).filter((block) => is(block, WSSE, "Security"));
    this.security = actors.flatMap((actor) => candidates.filter((block) => actorOf(block) === actor))[0];
  }

  get fault(): Element | undefined {
    return child(this.body, this.body.namespaceURI, "Fault");
  }

  /** Resolves same-document references, as the tree stands now. An ID that two elements have is refused. */
  resolver(): (uri: string | null | undefined) => Element {
    const byId = new Map<string, Element[]>();
    for (const element of subtree(this.envelope)) {
      // A plain Id is often business data, so a repeated one counts only when something refers to it.
      const wsuId = element.getAttributeNS(WSU, "Id");
      if (wsuId && byId.has(wsuId)) throw repeatedId(wsuId);
      const ids = [wsuId, ...["Id", "ID", "AssertionID", "xml:id"].map((name) => element.getAttribute(name))];
      for (const id of new Set(ids)) {
        if (!id) continue;
        const holders = byId.get(id) ?? [];
        if (holders.length < 2) byId.set(id, [...holders, element]);
      }
    }
    return (uri) => {
      const [element, other] = (uri?.startsWith("#") && byId.get(uri.slice(1))) || [];
      if (other) throw repeatedId(uri?.slice(1));
      if (element) return element;
      throw new SecurityError(
        `The reply's Security header refers to "${uri ?? ""}", which is no element of the reply.`,
      );
    };
  }
}

function repeatedId(id: string | undefined): SecurityError {
  return new SecurityError(`Two elements of the reply have the ID "${id}", as in a forged message.`);
}

export function newId(kind: string): string {
  return `${kind}-${randomUUID()}`;
}

export function ensureId(element: Element): void {
  if (element.hasAttributeNS(WSU, "Id")) return;
  const namespaces = namespacesAt(element);
  let prefix = "wsu";
  while ((namespaces.get(prefix) ?? WSU) !== WSU) prefix += "_";
  element.setAttributeNS(XMLNS, `xmlns:${prefix}`, WSU);
  element.setAttributeNS(WSU, `${prefix}:Id`, newId("Id"));
}
