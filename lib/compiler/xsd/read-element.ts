import type { DocumentElement } from "../bundle/bundle.js";
import { ANY_TYPE, blankElement } from "./built-ins.js";
import type { Element, TypeDefinition } from "./components.js";
import { readIdentityConstraints } from "./identity-constraint.js";
import { localNamespace, nameAt, type Site, typeAt } from "./site.js";
import { annotationsOf, childOf, derivationSet, flag, token, tokens } from "./syntax.js";
import { readValueConstraint } from "./value-constraint.js";

/** The type that an element or attribute declares, by name or inline; undefined where it states none. */
export function readDeclaredType(
  node: DocumentElement,
  role: string,
  site: Site,
): TypeDefinition | "unknown" | undefined {
  const inline = childOf(node, "simpleType", "complexType");
  const name = token(node, "type");
  if (inline && name) {
    const message = `This xs:${node.local} has both type="${name}" and a type of its own, which is used. Remove one.`;
    site.reader.diagnostics.warning("two-types", message, node);
  }
  if (inline) return site.reader.anonymousType(inline, role, site);
  return name ? (typeAt(name, node, site) ?? "unknown") : undefined;
}

export function readElement(element: Element, node: DocumentElement, site: Site): void {
  const { reader, document } = site;
  const type = readDeclaredType(node, element.global ? "" : element.name, site);
  element.type = typeof type === "object" ? type : ANY_TYPE;
  element.nillable = flag(node, "nillable") ?? false;
  element.block = derivationSet(node, "block", document.blockDefault);
  element.identityConstraints = readIdentityConstraints(node, site);
  if (element.identityConstraints.length > 0) reader.constrained.push(element);
  readValueConstraint(element, () => element.type, node, site);
  if (!element.global) return;

  element.abstract = flag(node, "abstract") ?? false;
  element.final = derivationSet(node, "final", document.finalDefault);
  const [affiliation] = tokens(token(node, "substitutionGroup"));
  const name = affiliation && nameAt(affiliation, node, site);
  const head = name ? reader.require("element", name, node, document) : undefined;
  element.head = head && reader.element(head);
  if (type === undefined) reader.untyped.add(element);
}

/** A local declaration, or the global one that `ref` names. */
export function readElementTerm(node: DocumentElement, site: Site): Element | undefined {
  const ref = token(node, "ref");
  if (ref) {
    const name = nameAt(ref, node, site);
    return name && site.reader.elementNamed(name, node, site.document);
  }
  const name = token(node, "name");
  if (!name) {
    site.reader.diagnostics.error("missing-name", 'An xs:element needs a "name" or a "ref".', node);
    return undefined;
  }
  const element = blankElement(name, localNamespace(node, site), false, annotationsOf(node));
  readElement(element, node, site);
  return element;
}
