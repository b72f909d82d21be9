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

export function checkSchemas(subject: Subject, report: Report): void {
  const context: SchemaContext = { subject, report, values: new Values(), particles: new Particles() };
  checkRepresentation(subject, report);
  checkDeclarations(context);
  for (const type of subject.components.schemas.types) {
    if (isBuiltInFile(type.source)) continue;
    if (type.kind === "simple") {
      checkSimpleType(type, context);
      checkFacets(type, context);
      continue;
    }
    checkIdAttributes(type, context);
    const content = context.particles.contentOf(type);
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
