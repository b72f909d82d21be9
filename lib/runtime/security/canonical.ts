import { C14nCanonicalization, ExclusiveCanonicalization } from "xml-crypto";
import { XMLNS } from "../xml/names.js";
import { algorithmOf, child, namespacesAt } from "./dom.js";
import { SecurityError } from "./errors.js";
import { EXCLUSIVE_C14N, INCLUSIVE_C14N } from "./names.js";

// xml-crypto sorts prefixes by locale ("ns1" before "SOAP-ENV"), and attributes by namespace and name run together.
// Canonical XML goes by code point, and by namespace first.
const order = (a: string, b: string): -1 | 0 | 1 => (a < b ? -1 : a > b ? 1 : 0);
const byPrefix = (a: { prefix: string }, b: { prefix: string }): number => order(a.prefix, b.prefix);
const byName = (a: Attr, b: Attr): -1 | 0 | 1 =>
  order(a.namespaceURI ?? "", b.namespaceURI ?? "") || order(a.localName, b.localName);

export class Exclusive extends ExclusiveCanonicalization {
  override nsCompare = byPrefix;
  override attrCompare = byName;
}

class Inclusive extends C14nCanonicalization {
  override nsCompare = byPrefix;
  override attrCompare = byName;
}

/** `method` is a CanonicalizationMethod or a Transform; without one, XML Signature takes inclusive canonical XML. */
export function canonicalize(element: Element, method: Element | undefined): string {
  // A reference by ID leaves comments out in any case.
  const given = method ? algorithmOf(method) : INCLUSIVE_C14N;
  const algorithm = given === `${EXCLUSIVE_C14N}WithComments` ? EXCLUSIVE_C14N : given.replace(/#WithComments$/, "");
  const ancestorNamespaces = [...namespacesAt(element.parentNode)]
    .filter(([prefix, namespace]) => namespace && !element.hasAttributeNS(XMLNS, prefix || "xmlns"))
    .map(([prefix, namespaceURI]) => ({ prefix, namespaceURI }));
  if (algorithm === INCLUSIVE_C14N) {
    // The element's own prefix is written in any case.
    const others = ancestorNamespaces.filter(({ prefix }) => prefix !== (element.prefix ?? ""));
    return new Inclusive().process(element, { ancestorNamespaces: others });
  }
  if (algorithm !== EXCLUSIVE_C14N) {
    throw new SecurityError(`The reply's signature uses the transform "${algorithm}". Only canonical XML is accepted.`);
  }
  const prefixes = child(method, EXCLUSIVE_C14N, "InclusiveNamespaces")?.getAttribute("PrefixList") ?? "";
  return new Exclusive().process(element, {
    ancestorNamespaces,
    inclusiveNamespacesPrefixList: prefixes.match(/\S+/g) ?? [],
  });
}
