import type { Schema } from "../../../runtime/codec/schema.js";
import type { ElementDeclaration, Particle, TypeId } from "../../../runtime/descriptors/schema.js";
import type { Costs } from "./costs.js";

/** Says why an element whose cost is infinite cannot be written. */
export function obstacleIn(schema: Schema, costs: Costs, root: ElementDeclaration): string {
  const visited = new Set<TypeId>();

  function inSimple(type: TypeId, path: string): string {
    return `no value was found for ${path} that its type, ${type}, allows. Check that the type's facets agree.`;
  }

  function inElement(element: ElementDeclaration, path: string): string {
    if (element.abstract) {
      return `${path} is an abstract element, and the contract has no substitute for it. Add the schema that declares one.`;
    }
    const [type] = costs.typesFor(element);
    if (!type) {
      return `the type of ${path}, ${element.type}, is abstract, and the contract has no subtype that may stand in for it. Add the schema that defines one.`;
    }
    if (type.kind !== "complex") return inSimple(type.id, path);
    if (visited.has(type.id)) return `${path} must contain itself without end. Make one step of the circle optional.`;
    visited.add(type.id);
    const attribute = schema.attributesOf(type).find((use) => use.required && costs.ofSimple(use.type) > 0);
    if (attribute) return inSimple(attribute.type, `${path}/@${attribute.name}`);
    return type.simpleContent ? inSimple(type.simpleContent, path) : inParticle(schema.particleOf(type), path);
  }

  function inParticle(particle: Particle | undefined, path: string): string {
    if (particle?.kind === "element") return inElement(particle, `${path}/${particle.name}`);
    if (!particle || particle.kind === "any") return `${path} requires a choice or wildcard that allows nothing.`;
    const blocked = particle.particles.find((member) => costs.ofParticle(member) === Infinity);
    return inParticle(blocked, path);
  }

  return inElement(root, `/${root.name}`);
}
