import type { Members } from "@/lib/runtime/codec/properties";
import type { GroupParticle, Particle } from "@/lib/runtime/descriptors/schema";
import { branchFor, isGroup, isPresent, keyOf, keysOf, mayBeEmpty, mostOf } from "./particles";

export interface MemberEntry {
  readonly kind: "member";
  readonly particle: Particle;
  readonly required: boolean;
  /** The keys that go when it is removed. None where it must stay. */
  readonly removes: readonly string[];
  /** How often it may occur, with the sequences around it. */
  readonly most: number;
}

export interface ChoiceEntry {
  readonly kind: "choice";
  readonly choice: GroupParticle;
  readonly optional: boolean;
  readonly branch: number;
}

/** An absent member, and the particle that must be filled for it to be there. */
export interface Offer {
  readonly particle: Particle;
  readonly within: Particle;
}

/** What a form shows of a content model, given the members that an object has. */
export function layOut(root: Particle, object: Members): { entries: (MemberEntry | ChoiceEntry)[]; offers: Offer[] } {
  const entries: (MemberEntry | ChoiceEntry)[] = [];
  const offers: Offer[] = [];
  const offer = (particle: Particle, within: Particle): void => {
    if (!isGroup(particle) || keyOf(particle) !== undefined) offers.push({ particle, within });
    else for (const child of particle.particles) offer(child, within);
  };
  const visit = (particle: Particle, optionalGroup: Particle | undefined, times: number): void => {
    const key = keyOf(particle);
    const present = isPresent(particle, object);
    const optional = mayBeEmpty(particle);
    const most = times * mostOf(particle);
    if (key !== undefined || !isGroup(particle)) {
      const removes = optional ? [key ?? ""] : optionalGroup ? keysOf(optionalGroup) : [];
      if (present || !optional) entries.push({ kind: "member", particle, required: !optional, removes, most });
      else offer(particle, particle);
    } else if (particle.kind === "choice" && particle.particles.length > 1) {
      const branch = branchFor(particle, object);
      const chosen = particle.particles[branch];
      if (chosen || !optional) entries.push({ kind: "choice", choice: particle, optional, branch });
      else offer(particle, particle);
      if (chosen) visit(chosen, undefined, most);
    } else if (particle.minOccurs === 0 && !present) {
      offer(particle, particle);
    } else {
      for (const child of particle.particles) visit(child, particle.minOccurs === 0 ? particle : optionalGroup, most);
    }
  };
  visit(root, undefined, 1);
  return { entries, offers };
}
