import type { DocumentElement } from "../bundle/bundle.js";
import { ANY_CONTENT, ANY_SIMPLE_TYPE, ANY_TYPE, blankSimpleType, groupOf } from "./built-ins.js";
import type { AttributeGroup, ComplexType, TypeDefinition } from "./components.js";
import { FACETS } from "./facets.js";
import { attributeUsesOf, checkFinal, extendedType } from "./inheritance.js";
import { expandAttributeGroup } from "./read-attribute.js";
import { restrictSimpleType } from "./read-simple-type.js";
import type { Site } from "./site.js";
import { childOf, locationOf } from "./syntax.js";
import { uniteWildcards } from "./wildcard.js";

/** What the type's own element says, beside what is already on the component. */
export interface ComplexTypeSyntax {
  /** The `xs:restriction` or `xs:extension`, or else the element that holds the content. */
  readonly body: DocumentElement;
  /** Inside `xs:simpleContent`. */
  readonly simple: boolean;
  readonly attributes: AttributeGroup;
  readonly baseKnown: boolean;
}

function hasParticle(type: ComplexType): boolean {
  for (let step: ComplexType | undefined = type; step; step = extendedType(step)) if (step.particle) return true;
  return false;
}

function warn(problem: string, { body }: ComplexTypeSyntax, { reader }: Site): void {
  reader.diagnostics.warning("invalid-derivation", problem, body);
}

function deriveSimpleContent(type: ComplexType, base: TypeDefinition, syntax: ComplexTypeSyntax, site: Site): void {
  const { body } = syntax;
  const inherited = base.kind === "simple" ? base : base.simpleContent;
  if (base.kind === "simple" && type.derivationMethod === "restriction") {
    warn(
      `A complex type cannot restrict the simple type "${base.name}". Extend a restricted simple type.`,
      syntax,
      site,
    );
  } else if (!inherited && !type.simpleContent && syntax.baseKnown) {
    warn(`"${base.name}" has no simple content, so any text is accepted here. Use xs:complexContent.`, syntax, site);
  }
  const content = type.simpleContent ?? inherited ?? ANY_SIMPLE_TYPE;
  type.simpleContent = content;
  if (!childOf(body, ...FACETS)) return;
  type.simpleContent = blankSimpleType({
    name: undefined,
    context: { owner: type, role: "Value" },
    namespace: type.namespace,
    builtIn: false,
    documentation: undefined,
    source: locationOf(body),
  });
  restrictSimpleType(type.simpleContent, content, body, site);
  site.reader.types.push(type.simpleContent);
}

/** Returns false where the type is better read as if it had no base. */
function extendAnyType(type: ComplexType, syntax: ComplexTypeSyntax, site: Site): boolean {
  const own = type.particle;
  if (own && !type.mixed) {
    warn(
      "Only a mixed type can extend xs:anyType; this one is read as just its own content. Use xs:restriction.",
      syntax,
      site,
    );
    return false;
  }
  type.mixed = true;
  type.particle = own ? groupOf("sequence", [ANY_CONTENT, own], own.source) : ANY_CONTENT;
  return true;
}

function deriveComplexContent(type: ComplexType, base: TypeDefinition, syntax: ComplexTypeSyntax, site: Site): void {
  const extension = type.derivationMethod === "extension";
  const text = base.kind === "simple" ? base : extension ? base.simpleContent : undefined;
  if (text && type.particle) {
    warn(
      `"${base.name}" holds text, so elements cannot be added to it. Both are accepted, as mixed content.`,
      syntax,
      site,
    );
    type.mixed = true;
  } else if (text) {
    if (base.kind === "simple") warn(`"${base.name}" is a simple type. Use xs:simpleContent.`, syntax, site);
    type.simpleContent = text;
    type.mixed = false;
  } else if (extension && base.kind === "complex" && base.mixed !== type.mixed) {
    if (type.mixed ? hasParticle(base) : type.particle) {
      warn(
        `A type and its base "${base.name}" must both be mixed or neither; this one is read as mixed.`,
        syntax,
        site,
      );
    }
    type.mixed = true;
  }
}

function deriveAttributes(type: ComplexType, base: ComplexType | undefined, own: AttributeGroup, site: Site): void {
  const { uses, wildcard } = expandAttributeGroup(own, site.reader.diagnostics);
  type.attributeWildcard = wildcard;
  if (!base || type.derivationMethod === "extension") {
    const inherited = base?.attributeWildcard;
    if (inherited) type.attributeWildcard = wildcard ? uniteWildcards(wildcard, inherited) : inherited;
    type.attributeUses = [...uses.values()];
    return;
  }
  const all = attributeUsesOf(base);
  for (const name of own.prohibited) all.delete(name);
  for (const [name, use] of uses) all.set(name, use);
  type.attributeUses = [...all.values()];
}

/** Works out the content type and the attributes of a complex type whose base is complete. */
export function deriveComplexType(type: ComplexType, syntax: ComplexTypeSyntax, site: Site): void {
  const base = type.base ?? ANY_TYPE;
  checkFinal(base, type.derivationMethod, syntax.body, site.reader.diagnostics);
  let inheritsAttributes = true;
  if (syntax.simple) deriveSimpleContent(type, base, syntax, site);
  else if (base !== ANY_TYPE) deriveComplexContent(type, base, syntax, site);
  else if (type.derivationMethod === "extension") inheritsAttributes = extendAnyType(type, syntax, site);
  deriveAttributes(type, base.kind === "complex" && inheritsAttributes ? base : undefined, syntax.attributes, site);
}
