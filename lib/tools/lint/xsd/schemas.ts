import type { ComplexType, TypeDefinition } from "../../../compiler/xsd/components.js";
import { extendedType } from "../../../compiler/xsd/inheritance.js";
import { isBuiltInFile } from "../../../compiler/xsd/syntax.js";
import type { Report, Subject } from "../subject.js";
import { checkAllGroups, checkElementsConsistent } from "./content-models.js";
import { checkDeclarations, checkIdAttributes } from "./declarations.js";
import { checkFacets } from "./facets.js";
import { Particles } from "./particles.js";
import { checkRepresentation } from "./representation.js";
import { checkRestriction } from "./restriction.js";
import { checkSimpleType } from "./simple-types.js";
import { checkUniqueParticleAttribution } from "./unique-particle-attribution.js";
import { Values } from "./values.js";

/** What the checks of schema components share. */
export interface SchemaContext {
  readonly subject: Subject;
  readonly report: Report;
  readonly values: Values;
  readonly particles: Particles;
}

/** Checking each type of a longer chain of extensions would go over the same content again and again. */
const MAX_RECHECKED_BASES = 256;

/** The types far down a chain whose content is checked as part of an extension's. `types` has bases first. */
function coveredByExtensions(types: readonly TypeDefinition[]): Set<ComplexType> {
  const depths = new Map<ComplexType, number>();
  const covered = new Set<ComplexType>();
  for (const type of types) {
    const base = type.kind === "complex" && extendedType(type);
    if (!base) continue;
    const depth = depths.get(base) ?? 0;
    depths.set(type, depth + 1);
    if (depth > MAX_RECHECKED_BASES && type.particle) covered.add(base);
  }
  return covered;
}

export function checkSchemas(subject: Subject, report: Report): void {
  const context: SchemaContext = { subject, report, values: new Values(), particles: new Particles() };
  checkRepresentation(subject, report);
  checkDeclarations(context);
  const { types } = subject.components.schemas;
  const covered = coveredByExtensions(types);
  for (const type of types) {
    if (isBuiltInFile(type.source)) continue;
    if (type.kind === "simple") {
      checkSimpleType(type, context);
      checkFacets(type, context);
      continue;
    }
    checkIdAttributes(type, context);
    const content = (covered.has(type) && type.particle) || context.particles.contentOf(type);
    if (!context.particles.isCheckable(content)) {
      const message = `The groups of this type expand too far for its content model to be checked. Put an element around some of the group references.`;
      report("content-model-unchecked", type.source, message);
      continue;
    }
    checkRestriction(type, context);
    if (!type.particle) continue;
    checkAllGroups(type, context);
    checkElementsConsistent(content, context);
    checkUniqueParticleAttribution(content, context);
  }
}
