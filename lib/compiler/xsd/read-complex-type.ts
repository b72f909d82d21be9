import { parseExpandedName } from "../../runtime/xml/names.js";
import type { DocumentElement } from "../bundle/bundle.js";
import { ANY_TYPE, groupOf } from "./built-ins.js";
import type { ComplexType, Particle, TypeDefinition } from "./components.js";
import { deriveComplexType } from "./derive-complex-type.js";
import { blankAttributeGroup, readAttributeGroup } from "./read-attribute.js";
import { COMPOSITORS, PARTICLES, readParticle } from "./read-particle.js";
import { isEncodingNamespace } from "./references.js";
import { asSimple, baseTypeAt, type Site, typeAt } from "./site.js";
import { childOf, childrenOf, derivationSet, flag, locationOf, token, tokens } from "./syntax.js";

/** WSDL's annotation of an array. Generators also write it with the encoding's prefix, or with none. */
function arrayAnnotation(nodes: readonly DocumentElement[], local: string): [string, DocumentElement] | undefined {
  for (const node of nodes) {
    for (const [name, value] of node.attributes)
      if (parseExpandedName(name).local === local) return [value.trim(), node];
  }
  return undefined;
}

export function isSoapArray({ namespace, name }: TypeDefinition): boolean {
  return name === "Array" && isEncodingNamespace(namespace);
}

/** The specification's "explicit content": undefined where that is empty. */
function readExplicitContent(parent: DocumentElement, site: Site): Particle | undefined {
  const nodes = childrenOf(parent, ...PARTICLES);
  const particles = nodes.flatMap((node) => {
    const particle = readParticle(node, site);
    const childless = COMPOSITORS.includes(node.local) && !childOf(node, ...PARTICLES);
    return !particle || (childless && (node.local !== "choice" || particle.min === 0)) ? [] : [particle];
  });
  if (particles.length < 2) return particles[0];
  const source = locationOf(parent);
  const message =
    "A type has room for one content model; these are read as a sequence. Put an xs:sequence around them.";
  site.reader.diagnostics.warning("invalid-schema", message, source);
  return groupOf("sequence", particles, source);
}

/** `wsdl:arrayType="xs:int[][,]"`, or for SOAP 1.2 `wsdl:itemType="xs:int"` and `wsdl:arraySize="* 2"`. */
function readArrayType(derivation: DocumentElement, site: Site): ComplexType["arrayType"] {
  const nodes = childrenOf(derivation, "attribute");
  const [written, node] = arrayAnnotation(nodes, "arrayType") ?? arrayAnnotation(nodes, "itemType") ?? [];
  if (written === undefined || !node) return undefined;
  const [name = "", ...brackets] = written.split("[");
  const ranks = brackets.map((bracket) => bracket.split(",").length);
  const dimensions = tokens(arrayAnnotation(nodes, "arraySize")?.[0]).length || 1;
  return { itemType: (name && typeAt(name, node, site)) || ANY_TYPE, ranks: ranks.length > 0 ? ranks : [dimensions] };
}

export function readComplexType(type: ComplexType, node: DocumentElement, site: Site): void {
  const { reader, document } = site;
  // The runtime knows how an array is encoded: its attributes and their types would only be clutter.
  if (isSoapArray(type)) return;
  type.abstract = flag(node, "abstract") ?? false;
  type.block = derivationSet(node, "block", document.blockDefault);
  type.final = derivationSet(node, "final", document.finalDefault);

  const content = childOf(node, "simpleContent", "complexContent");
  // A derivation that lacks its xs:complexContent has had a warning, and can only mean one thing.
  const derivation = childOf(content ?? node, "restriction", "extension");
  const baseName = derivation && token(derivation, "base");
  if (content && !baseName) {
    const message = `This xs:${content.local} needs an xs:restriction or xs:extension with a "base".`;
    reader.diagnostics[derivation ? "error" : "warning"]("missing-type", message, derivation ?? content);
  }
  const body = derivation ?? content ?? node;
  const base = baseName ? baseTypeAt(baseName, body, site) : undefined;
  if (base) {
    type.base = base;
    if (body.local === "extension") type.derivationMethod = "extension";
  }

  const simple = content?.local === "simpleContent";
  if (simple) {
    const inline = childOf(body, "simpleType");
    if (inline) type.simpleContent = asSimple(reader.anonymousType(inline, "Content", site), body, site);
  } else {
    type.mixed = (content && flag(content, "mixed")) ?? flag(node, "mixed") ?? false;
    type.particle = readExplicitContent(body, site);
    type.arrayType = readArrayType(body, site);
  }
  const attributes = blankAttributeGroup(undefined, body);
  // Attributes beside the content element are misplaced, but they can only mean one thing.
  if (body !== node) readAttributeGroup(attributes, node, site);
  const misplaced = attributes.wildcard;
  readAttributeGroup(attributes, body, site);
  attributes.wildcard ??= misplaced;
  reader.derivations.set(type, () => deriveComplexType(type, { body, simple, attributes, baseKnown: !!base }, site));
}
