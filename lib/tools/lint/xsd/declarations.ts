import { groupOf } from "../../../compiler/xsd/built-ins.js";
import type {
  Attribute,
  AttributeUse,
  ComplexType,
  Element,
  Particle,
  TypeDefinition,
} from "../../../compiler/xsd/components.js";
import { attributeUsesOf } from "../../../compiler/xsd/inheritance.js";
import { prefixResolver } from "../../../runtime/values/facets.js";
import type { Rule } from "../rules.js";
import { walk } from "./content-models.js";
import { isEmptiable } from "./particles.js";
import type { SchemaContext } from "./schemas.js";

function isId(type: TypeDefinition | undefined): boolean {
  return type?.kind === "simple" && type.variety === "atomic" && type.atoms.has("ID");
}

/** The default and fixed values of every element and attribute. */
export function checkDeclarations(context: SchemaContext): void {
  const { reader, components } = context.subject;
  const { types, elements, attributes } = components.schemas;
  const complexTypes = types.filter((type) => type.kind === "complex");

  const groups = [...reader.groups.values()].map(({ kind, particles, source }) => groupOf(kind, particles, source));
  const seen = new Set<Particle["term"]>();
  for (const content of [...complexTypes.flatMap(({ particle }) => particle ?? []), ...groups]) {
    for (const { term } of walk(content, seen)) {
      if (term.kind === "element" && !term.global) checkValue(term, term.type, "e-props-correct", context);
    }
  }
  for (const element of elements) checkValue(element, element.type, "e-props-correct", context);

  const grouped = [...reader.attributeGroups.values()].flatMap(({ members }) =>
    members.filter((one) => "attribute" in one),
  );
  const uses = new Set([...complexTypes.flatMap(({ attributeUses }) => attributeUses), ...grouped]);
  for (const attribute of new Set([...attributes, ...[...uses].map((use) => use.attribute)])) {
    checkValue(attribute, attribute.type, "a-props-correct", context);
  }
  for (const use of uses) checkUse(use, context);
}

function checkValue(
  holder: Element | Attribute | AttributeUse,
  type: TypeDefinition,
  rule: Rule,
  context: SchemaContext,
): void {
  const { valueConstraint, source } = holder;
  if (!valueConstraint) return;
  const { report, values, particles } = context;
  const kind = valueConstraint.fixed ? "fixed" : "default";
  const simple = type.kind === "simple" ? type : type.simpleContent;
  if (isId(simple)) {
    report(rule, source, `An xs:ID is unique in its document, so it cannot have a ${kind} value. Remove the value.`);
  } else if (simple) {
    const refusal = values.refusal(valueConstraint.value, simple, prefixResolver(valueConstraint.namespaces));
    if (refusal) report(rule, source, `The type refuses the ${kind} value: ${refusal} Correct or remove it.`);
  } else if (type.kind === "complex") {
    const content = particles.contentOf(type);
    if (!particles.isCheckable(content) || isEmptiable(content)) return;
    const message = `A ${kind} value is text alone, but the type requires child elements. Remove the value, or make them optional.`;
    report("cos-valid-default", source, message);
  }
}

function checkUse(use: AttributeUse, context: SchemaContext): void {
  const { attribute, valueConstraint: own } = use;
  const declared = attribute.valueConstraint;
  checkValue(use, attribute.type, "a-props-correct", context);
  if (!own || !declared?.fixed || (own.fixed && context.values.areEqual(own, declared, attribute.type))) return;
  const message = `The attribute "${attribute.name}" is declared with fixed="${declared.value}", which a reference cannot change. Remove the value here.`;
  context.report("au-props-correct", use.source, message);
}

export function checkIdAttributes(type: ComplexType, { report }: SchemaContext): void {
  if (!type.attributeUses.some(({ attribute }) => isId(attribute.type))) return;
  const [first, second] = [...attributeUsesOf(type).values()].filter(({ attribute }) => isId(attribute.type));
  if (!first || !second) return;
  const message = `A type may have one attribute of xs:ID, but this has "${first.attribute.name}" and "${second.attribute.name}". Make one an xs:NCName.`;
  report("ct-props-correct", type.source, message);
}
