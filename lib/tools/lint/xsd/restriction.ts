/** Derivation Valid (Restriction, Complex). */
import { ANY_TYPE } from "../../../compiler/xsd/built-ins.js";
import type { AttributeUse, ComplexType } from "../../../compiler/xsd/components.js";
import { attributeUsesOf, derivationOf } from "../../../compiler/xsd/inheritance.js";
import { childOf, isBuiltInFile } from "../../../compiler/xsd/syntax.js";
import { allowsNamespace } from "../../../compiler/xsd/wildcard.js";
import type { SourceLocation } from "../../../runtime/descriptors/schema.js";
import { ParticleRestriction } from "./particle-restriction.js";
import { describeType, isEmptiable, totalRange } from "./particles.js";
import type { SchemaContext } from "./schemas.js";
import { wildcardExcess } from "./wildcards.js";

const RULE = "derivation-ok-restriction";

export function checkRestriction(type: ComplexType, context: SchemaContext): void {
  const { base } = type;
  const { subject, particles } = context;
  if (type.derivationMethod !== "restriction" || base?.kind !== "complex") return;
  // Anything restricts xs:anyType, and the built-in schemas are abridged.
  if (base === ANY_TYPE || isBuiltInFile(base.source)) return;
  if (!subject.isSound(type.source) || !subject.isSound(base.source)) return;
  const node = subject.nodeAt(type.source);
  const content = node && childOf(node, "simpleContent", "complexContent");
  const at = (content && childOf(content, "restriction")) ?? type.source;
  checkAttributes(type, base, at, context);
  if (particles.isCheckable(particles.contentOf(base))) checkContent(type, base, at, context);
}

function checkAttributes(type: ComplexType, base: ComplexType, at: SourceLocation, context: SchemaContext): void {
  const { report } = context;
  const inherited = attributeUsesOf(base);
  const own = attributeUsesOf(type);
  for (const [name, use] of own) {
    const original = inherited.get(name);
    if (original) {
      const problem = original !== use && attributeProblem(use, original, context);
      if (problem) report(RULE, use.source, `The attribute "${use.attribute.name}" ${problem}`);
    } else if (!base.attributeWildcard || !allowsNamespace(base.attributeWildcard, use.attribute.namespace)) {
      const message = `The base ${describeType(base)} has no attribute "${name}", and a restriction cannot add one. Declare it in the base, or use xs:extension.`;
      report(RULE, use.source, message);
    }
  }
  for (const [name, { required }] of inherited) {
    if (!required || own.has(name)) continue;
    report(RULE, at, `The base requires the attribute "${name}", so it cannot be prohibited. Make it optional there.`);
  }
  if (!type.attributeWildcard) return;
  const excess = base.attributeWildcard
    ? wildcardExcess(type.attributeWildcard, base.attributeWildcard)
    : "has no counterpart in the base";
  if (excess) report(RULE, at, `The xs:anyAttribute of this restriction ${excess}. Narrow or remove it.`);
}

function attributeProblem(use: AttributeUse, base: AttributeUse, { values }: SchemaContext): string | undefined {
  const { type } = base.attribute;
  if (base.required && !use.required) return 'is required in the base, and must stay so. Add use="required".';
  if (!derivationOf(use.attribute.type, type)) {
    return `has ${describeType(use.attribute.type)}, which does not derive from ${describeType(type)}, its type in the base. Use that type or a restriction of it.`;
  }
  const [own, fixed] = [use, base].map(
    ({ valueConstraint, attribute }) => valueConstraint ?? attribute.valueConstraint,
  );
  if (!fixed?.fixed || (own?.fixed && values.areEqual(own, fixed, type))) return undefined;
  return `is fixed in the base, and must stay so. Write fixed="${fixed.value}".`;
}

function checkContent(type: ComplexType, base: ComplexType, at: SourceLocation, context: SchemaContext): void {
  const { report, particles } = context;
  const name = `The base ${describeType(base)}`;
  const [own, inherited] = [particles.contentOf(type), particles.contentOf(base)];
  if (type.simpleContent && base.simpleContent) {
    if (derivationOf(type.simpleContent, base.simpleContent)) return;
    const message = `${name} holds ${describeType(base.simpleContent)}, from which the text of this restriction does not derive. Restrict that type.`;
    report(RULE, at, message);
  } else if (type.simpleContent) {
    if (base.mixed && isEmptiable(inherited)) return;
    report(
      "src-ct",
      at,
      `${name} does not allow text alone, so it cannot be restricted to that. Use xs:complexContent.`,
    );
  } else if (base.simpleContent) {
    report(RULE, at, `${name} holds a simple value, and so must its restriction. Use xs:simpleContent.`);
  } else if (type.mixed && !base.mixed) {
    report(
      RULE,
      at,
      `${name} allows no text, so its restriction cannot be mixed. Remove mixed="true", or add it there.`,
    );
  } else if (totalRange(own).max === 0) {
    if (isEmptiable(inherited)) return;
    report(RULE, at, `${name} requires elements, but this restriction has none. Repeat the content that it keeps.`);
  } else if (totalRange(inherited).max === 0) {
    report(RULE, at, `${name} has no elements, and a restriction cannot add any. Use xs:extension.`);
  } else {
    const failure = new ParticleRestriction(context).check(own, inherited);
    if (failure)
      report(failure.rule, failure.at.source, `This is no restriction of ${describeType(base)}: ${failure.message}`);
  }
}
