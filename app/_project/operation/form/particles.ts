import { type Members, own } from "@/lib/runtime/codec/properties";
import type { ElementParticle, GroupParticle, Particle, WildcardParticle } from "@/lib/runtime/descriptors/schema";
import type { PrefillWish } from "@/lib/tools/form/model";

export type Leaf = ElementParticle | WildcardParticle;

/** Undefined for a group whose members are those of the object around it. */
export function keyOf(particle: Particle): string | undefined {
  return particle.key ?? (particle.kind === "element" ? particle.name : undefined);
}

export function isGroup(particle: Particle): particle is GroupParticle {
  return "particles" in particle;
}

export function takesArray(particle: Particle): boolean {
  return isGroup(particle) ? particle.key !== undefined : particle.array === true;
}

/** The particles that give an object its keys. */
export function keyed(particle: Particle): Particle[] {
  return isGroup(particle) && particle.key === undefined ? particle.particles.flatMap(keyed) : [particle];
}

export function keysOf(particle: Particle): string[] {
  return keyed(particle).map((member) => keyOf(member) ?? "");
}

export function leavesOf(particle: Particle): Leaf[] {
  return isGroup(particle) ? particle.particles.flatMap(leavesOf) : [particle];
}

export function isPresent(particle: Particle, object: Members): boolean {
  return keysOf(particle).some((key) => own(object, key) !== undefined);
}

export function mayBeEmpty(particle: Particle): boolean {
  if (particle.minOccurs === 0) return true;
  if (!isGroup(particle)) return false;
  return particle.kind === "choice" ? particle.particles.some(mayBeEmpty) : particle.particles.every(mayBeEmpty);
}

export function mostOf({ maxOccurs = 1 }: Particle): number {
  return maxOccurs === "unbounded" ? Infinity : maxOccurs;
}

/** One repetition of a group that has `$items`. */
export function repetitionOf({ kind, particles }: GroupParticle): GroupParticle {
  return { kind, particles };
}

export function titleOf(particle: Particle): string {
  if (!isGroup(particle)) return particle.kind === "any" ? "any element" : particle.name;
  const names = particle.particles.slice(0, 3).map(titleOf);
  return [...names, ...(particle.particles.length > 3 ? ["…"] : [])].join(particle.kind === "choice" ? " | " : ", ");
}

/** A value that is still to be made: what to ask the server for, and how to put its answers together. */
export interface Recipe<Value> {
  readonly wishes: readonly PrefillWish[];
  make(answers: unknown[]): Value;
}

/** One occurrence. It takes its answers from the front of the array. */
export function oneOf(particle: Particle): Recipe<unknown> {
  if (isGroup(particle)) return filled(repetitionOf(particle));
  if (particle.kind === "any") {
    const { only, not, processContents } = particle;
    return { wishes: [{ processContents, ...(only && { only }), ...(not && { not }) }], make: (all) => all.shift() };
  }
  const { name, type, valueConstraint } = particle;
  return { wishes: [{ name, type, ...(valueConstraint && { valueConstraint }) }], make: (all) => all.shift() };
}

/** The least members that make a particle present. With `through`, that member is among them. */
export function filled(particle: Particle, through?: Particle, times = 1): Recipe<Members> {
  const key = keyOf(particle);
  const count = times * Math.max(1, particle.minOccurs ?? 1);
  if (key !== undefined || !isGroup(particle)) {
    const parts = Array.from({ length: takesArray(particle) ? Math.min(count, 100) : 1 }, () => oneOf(particle));
    return combine(parts, (values) => ({ [key ?? ""]: takesArray(particle) ? values : values[0] }));
  }
  const leads = (child: Particle): boolean => through !== undefined && keyed(child).includes(through);
  const { particles } = particle;
  const needed = particles.filter((child) => leads(child) || (particle.kind !== "choice" && !mayBeEmpty(child)));
  const parts = (needed.length > 0 ? needed : particles.slice(0, 1)).map((child) => filled(child, through, count));
  return combine(parts, (values) => Object.fromEntries(values.flatMap((members) => Object.entries(members))));
}

function combine<Part, Whole>(parts: readonly Recipe<Part>[], join: (values: Part[]) => Whole): Recipe<Whole> {
  return {
    wishes: parts.flatMap(({ wishes }) => wishes),
    make: (answers) => join(parts.map((part) => part.make(answers))),
  };
}

/** The branch that fits an object best: most of its keys, then fewest required ones missing. -1 for none. */
export function branchFor(choice: GroupParticle, object: Members): number {
  const scores = choice.particles.map((branch) => {
    const members = keyed(branch).map((member) => ({ member, value: own(object, keyOf(member) ?? "") }));
    const present = members.filter(({ value }) => value !== undefined).length;
    const misfits = members.filter(({ member, value }) =>
      value === undefined ? !mayBeEmpty(member) : takesArray(member) !== Array.isArray(value),
    );
    return present === 0 ? 0 : present - misfits.length / (members.length + 1);
  });
  const best = Math.max(0, ...scores);
  return best === 0 ? -1 : scores.indexOf(best);
}
