import type { DocumentElement } from "../bundle/bundle.js";
import { ANY_SIMPLE_TYPE } from "./built-ins.js";
import type { SimpleType } from "./components.js";
import { FACETS, readFacets } from "./facets.js";
import { checkFinal } from "./inheritance.js";
import { asSimple, baseTypeAt, type Site, typeAt } from "./site.js";
import { childOf, childrenOf, derivationSet, token, tokens } from "./syntax.js";

/** Completes a restriction of a base type that is itself complete. */
export function restrictSimpleType(type: SimpleType, base: SimpleType, restriction: DocumentElement, site: Site): void {
  type.base = base;
  type.variety = base.variety;
  type.atoms = base.atoms;
  readFacets(type, childrenOf(restriction, ...FACETS), site);
}

/** The one type that a restriction or a list names or holds. */
function readOperand(node: DocumentElement, attribute: "base" | "itemType", site: Site): SimpleType {
  const name = token(node, attribute);
  if (name) return asSimple((attribute === "base" ? baseTypeAt : typeAt)(name, node, site), node, site);
  const inline = childOf(node, "simpleType");
  if (inline)
    return asSimple(site.reader.anonymousType(inline, attribute === "base" ? "Base" : "Item", site), node, site);
  const message = `This xs:${node.local} needs "${attribute}" or an xs:simpleType of its own.`;
  site.reader.diagnostics.error("missing-type", message, node);
  return ANY_SIMPLE_TYPE;
}

function readMembers(union: DocumentElement, site: Site): SimpleType[] {
  const members = [
    ...tokens(token(union, "memberTypes")).map((name) => typeAt(name, union, site)),
    ...childrenOf(union, "simpleType").map((node, index) =>
      site.reader.anonymousType(node, `Member${index + 1}`, site),
    ),
  ];
  if (members.length > 0) return members.map((member) => asSimple(member, union, site));
  site.reader.diagnostics.error("missing-type", 'This xs:union needs "memberTypes" or an xs:simpleType.', union);
  return [ANY_SIMPLE_TYPE];
}

function derive(type: SimpleType, node: DocumentElement, site: Site): void {
  const parts = type.memberTypes ?? [type.itemType ?? type.base ?? ANY_SIMPLE_TYPE];
  for (const part of parts) checkFinal(part, node.local, node, site.reader.diagnostics);
  if (type.base) {
    restrictSimpleType(type, type.base, node, site);
    return;
  }
  type.variety = type.itemType ? "list" : "union";
  type.atoms = new Set(parts.flatMap((part) => [...part.atoms]));
}

export function readSimpleType(type: SimpleType, node: DocumentElement, site: Site): void {
  const { reader, document } = site;
  type.final = derivationSet(node, "final", document.finalDefault);
  const derivation = childOf(node, "restriction", "list", "union");
  if (!derivation) {
    const message = "This xs:simpleType has no restriction, list or union, and is read as xs:anySimpleType. Add one.";
    reader.diagnostics.warning("missing-type", message, node);
    type.base = ANY_SIMPLE_TYPE;
    return;
  }
  if (derivation.local === "restriction") type.base = readOperand(derivation, "base", site);
  else if (derivation.local === "list") type.itemType = readOperand(derivation, "itemType", site);
  else type.memberTypes = readMembers(derivation, site);
  reader.derivations.set(type, () => derive(type, derivation, site));
}
