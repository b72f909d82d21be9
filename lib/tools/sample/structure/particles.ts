import type { ElementDeclaration, Particle, TypeId } from "../../../runtime/descriptors/schema.js";

export function wrapsOneElement(particle: Particle): boolean {
  if (particle.kind === "element" || particle.kind === "any") return particle.kind === "element";
  return particle.particles.length === 1 && particle.particles.every(wrapsOneElement);
}

function someElement(particle: Particle, test: (element: ElementDeclaration) => boolean): boolean {
  if (particle.kind === "element") return test(particle);
  return particle.kind !== "any" && particle.particles.some((member) => someElement(member, test));
}

export function holdsKeyField(particle: Particle, keyFields: ReadonlySet<string>): boolean {
  return keyFields.size > 0 && someElement(particle, ({ name }) => keyFields.has(name));
}

export function recursIn(particle: Particle, ancestors: readonly TypeId[]): boolean {
  return someElement(particle, ({ type }) => ancestors.includes(type));
}
