import type { ElementParticle, Particle, WildcardParticle } from "../../runtime/descriptors/schema.js";

/** The elements and wildcards of a content model, in order. */
export function leavesOf(particle: Particle | undefined): (ElementParticle | WildcardParticle)[] {
  if (!particle) return [];
  return particle.kind === "element" || particle.kind === "any" ? [particle] : particle.particles.flatMap(leavesOf);
}

/** The specification's Particle Emptiable. */
export function isEmptiable(particle: Particle | undefined): boolean {
  if (!particle || particle.minOccurs === 0) return true;
  if (particle.kind === "element" || particle.kind === "any") return false;
  const { kind, particles } = particle;
  return kind === "choice" && particles.length > 0 ? particles.some(isEmptiable) : particles.every(isEmptiable);
}

/** The properties that a content model gives its object. */
export function keysOf(particle: Particle | undefined): string[] {
  if (!particle) return [];
  if (particle.kind === "element") return [particle.key ?? particle.name];
  if (particle.kind === "any") return [particle.key];
  return particle.key ? [particle.key] : particle.particles.flatMap(keysOf);
}
