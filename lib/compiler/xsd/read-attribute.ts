import type { Wildcard } from "../../runtime/descriptors/schema.js";
import { expandedName, type QName, XSI } from "../../runtime/xml/names.js";
import type { DocumentElement } from "../bundle/bundle.js";
import type { Diagnostics } from "../diagnostic.js";
import { ANY_SIMPLE_TYPE } from "./built-ins.js";
import type { Attribute, AttributeGroup, AttributeUse } from "./components.js";
import { readDeclaredType } from "./read-element.js";
import { isEncodingNamespace } from "./references.js";
import { asSimple, groupAt, localNamespace, nameAt, type Site } from "./site.js";
import { annotationsOf, childOf, childrenOf, locationOf, token } from "./syntax.js";
import { readValueConstraint } from "./value-constraint.js";
import { intersectWildcards, readWildcard } from "./wildcard.js";

export function blankAttribute({ namespace, local }: QName, node: DocumentElement): Attribute {
  return { name: local, namespace, type: ANY_SIMPLE_TYPE, valueConstraint: undefined, ...annotationsOf(node) };
}

export function blankAttributeGroup(name: string | undefined, node: DocumentElement): AttributeGroup {
  return { name, members: [], prohibited: new Set(), wildcard: undefined, source: locationOf(node) };
}

export function readAttribute(attribute: Attribute, node: DocumentElement, site: Site): void {
  const type = readDeclaredType(node, site.owner.kind === "attribute" ? "" : attribute.name, site);
  attribute.type = asSimple(typeof type === "object" ? type : undefined, node, site);
  readValueConstraint(attribute, () => attribute.type, node, site);
}

/** Attributes that the runtime reads and writes itself, and that are therefore no part of a value. */
function isProtocolAttribute({ namespace, local }: QName): boolean {
  return (
    namespace === XSI || (isEncodingNamespace(namespace) && ["arrayType", "itemType", "arraySize"].includes(local))
  );
}

function readAttributeUse(group: AttributeGroup, node: DocumentElement, site: Site): void {
  const { reader, document } = site;
  const ref = token(node, "ref");
  const local = token(node, "name");
  if (!ref && !local) reader.diagnostics.error("missing-name", 'An xs:attribute needs a "name" or a "ref".', node);
  const name = ref ? nameAt(ref, node, site) : local && { namespace: localNamespace(node, site), local };
  if (!name || isProtocolAttribute(name)) return;
  if (token(node, "use") === "prohibited") {
    group.prohibited.add(expandedName(name.namespace, name.local));
    return;
  }
  const definition = ref ? reader.require("attribute", name, node, document) : undefined;
  const attribute = definition ? reader.attribute(definition) : blankAttribute(name, node);
  const required = token(node, "use") === "required";
  const use: AttributeUse = { attribute, required, valueConstraint: undefined, ...annotationsOf(node) };
  if (ref) readValueConstraint(use, () => attribute.type, node, site);
  else readAttribute(attribute, node, site);
  group.members.push(use);
}

/** Reads the attribute children of an attribute group, a complex type or a derivation. */
export function readAttributeGroup(group: AttributeGroup, node: DocumentElement, site: Site): void {
  for (const child of childrenOf(node, "attribute", "attributeGroup")) {
    if (child.local === "attribute") {
      readAttributeUse(group, child, site);
      continue;
    }
    const definition = groupAt("attributeGroup", child, site);
    if (definition) group.members.push(site.reader.attributeGroup(definition));
  }
  const anyAttribute = childOf(node, "anyAttribute");
  group.wildcard = anyAttribute && readWildcard(anyAttribute, site);
}

export function attributeName({ attribute }: AttributeUse): string {
  return expandedName(attribute.namespace, attribute.name);
}

/** The uses in document order, by expanded name, and the specification's "complete wildcard". */
export function expandAttributeGroup(
  root: AttributeGroup,
  diagnostics: Diagnostics,
): { uses: Map<string, AttributeUse>; wildcard: Wildcard | undefined } {
  const uses = new Map<string, AttributeUse>();
  const expanded = new Set<AttributeGroup>();
  let wildcard: Wildcard | undefined;
  const pending: AttributeGroup["members"] = [root];
  for (let member = pending.pop(); member; member = pending.pop()) {
    if ("attribute" in member) {
      const earlier = uses.get(attributeName(member));
      if (!earlier) uses.set(attributeName(member), member);
      else if (earlier.attribute !== member.attribute) reportRepeatedAttribute(member, diagnostics);
    } else if (!expanded.has(member)) {
      expanded.add(member);
      if (member.wildcard) wildcard = wildcard ? intersectWildcards(wildcard, member.wildcard) : member.wildcard;
      for (const next of member.members.toReversed()) pending.push(next);
    }
  }
  return { uses, wildcard };
}

export function reportRepeatedAttribute({ attribute, source }: AttributeUse, diagnostics: Diagnostics): void {
  const message = `The type already has an attribute "${attribute.name}", and the earlier one is used. Remove this one.`;
  diagnostics.warning("duplicate-attribute", message, source);
}
