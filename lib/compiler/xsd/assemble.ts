import type { Diagnostics } from "../diagnostic.js";
import { dependencyOrder } from "./collections.js";
import type { AttributeGroup, ModelGroup, SchemaSet, TypeDefinition } from "./components.js";
import { cutDerivation, limitDerivations } from "./derivation-limits.js";
import { checkKeyReferences } from "./identity-constraint.js";
import { dependenciesOf } from "./inheritance.js";
import type { SchemaReader } from "./reader.js";
import { linkSubstitutionGroups } from "./substitution.js";
import { isBuiltInFile } from "./syntax.js";
import { allowsNamespace } from "./wildcard.js";

/** A strict wildcard needs the declarations that it admits, also where they are in a built-in schema. */
function reachThroughWildcards(reader: SchemaReader): void {
  for (const definition of reader.symbols.all()) {
    const { space, namespace, node } = definition;
    if ((space !== "element" && space !== "attribute") || !isBuiltInFile(node)) continue;
    const reached = reader.strictWildcards.some(
      ({ space: wanted, wildcard }) =>
        wanted === space && (space === "attribute" || wildcard.only) && allowsNamespace(wildcard, namespace),
    );
    if (reached) reader[space](definition);
  }
}

function breakGroupCycles(groups: Iterable<ModelGroup>, diagnostics: Diagnostics): void {
  const nested = ({ particles }: ModelGroup): ModelGroup[] =>
    particles.flatMap(({ term }) => ("particles" in term ? [term] : []));
  dependencyOrder(groups, nested, (from, to) => {
    const message = `The group "${to.name ?? from.name}" contains itself. Put an element around the reference, or remove it.`;
    diagnostics.error(
      "circular-definition",
      message,
      from.particles.find(({ term }) => term === to)?.source ?? to.source,
    );
    from.particles = from.particles.filter(({ term }) => term !== to);
  });
}

function reportAttributeGroupCycles(groups: Iterable<AttributeGroup>, diagnostics: Diagnostics): void {
  const nested = ({ members }: AttributeGroup): AttributeGroup[] => members.filter((member) => "members" in member);
  dependencyOrder(groups, nested, (from, to) => {
    const message = `The attribute group "${to.name}" contains itself, which XSD 1.0 forbids. Remove one reference of the circle.`;
    diagnostics.warning("circular-definition", message, from.source);
  });
}

function breakTypeCycle(from: TypeDefinition, to: TypeDefinition, diagnostics: Diagnostics): void {
  const message = `The type "${to.name ?? from.name}" is derived from itself. Give one type of the circle another base.`;
  diagnostics.error("circular-definition", message, from.source);
  cutDerivation(from, (part) => part === to);
}

/** Completes every component that the reader has handed out. The result has no circular definition. */
export function assembleSchemas(reader: SchemaReader): SchemaSet {
  const { diagnostics } = reader;
  reader.readPending();
  reachThroughWildcards(reader);
  reader.readPending();

  breakGroupCycles(reader.groups.values(), diagnostics);
  reportAttributeGroupCycles(reader.attributeGroups.values(), diagnostics);
  const baseFirst = dependencyOrder(reader.types, dependenciesOf, (from, to) => breakTypeCycle(from, to, diagnostics));
  limitDerivations(baseFirst, diagnostics);
  for (const type of baseFirst) reader.derivations.get(type)?.();

  const elements = [...reader.globalElements.values()];
  linkSubstitutionGroups(elements, reader.untyped, diagnostics);
  checkKeyReferences(reader.constrained, diagnostics);
  for (const step of reader.lastSteps) step();
  return {
    types: dependencyOrder(reader.types, dependenciesOf),
    elements,
    attributes: [...reader.globalAttributes.values()],
  };
}
