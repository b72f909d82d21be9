import { groupOf } from "../../../compiler/xsd/built-ins.js";
import { dependencyOrder } from "../../../compiler/xsd/collections.js";
import type { ComplexType, Element, ModelGroup, Particle, TypeDefinition } from "../../../compiler/xsd/components.js";
import { particlesOf } from "../../../compiler/xsd/inheritance.js";
import { substitutesOf } from "../../../compiler/xsd/substitution.js";
import { expandedName } from "../../../runtime/xml/names.js";

/** Named groups that refer to each other twice over double a model at each step. */
const MAX_PARTICLES = 100_000;
const MAX_DEPTH = 500;

export interface Range {
  readonly min: number;
  readonly max: number;
}

interface Extent {
  readonly size: number;
  readonly depth: number;
}

const LEAF: Extent = { size: 1, depth: 0 };

export function isGroup(term: Particle["term"]): term is ModelGroup {
  return "particles" in term;
}

export function nameOf({ namespace, name }: Pick<Element, "namespace" | "name">): string {
  return expandedName(namespace, name);
}

export function describeType({ name, builtIn }: TypeDefinition): string {
  return name === undefined ? "an anonymous type" : builtIn ? `xs:${name}` : `"${name}"`;
}

export function describeTerm({ term }: Particle): string {
  return term.kind === "element" ? `the element "${term.name}"` : `the xs:${term.kind}`;
}

/** Effective Total Range: how many elements the particle can match. */
export function totalRange({ min, max, term }: Particle): Range {
  if (!isGroup(term)) return { min, max };
  const ranges = term.particles.map(totalRange);
  if (ranges.length === 0) return { min: 0, max: 0 };
  const inner = ranges.reduce((a, b) =>
    term.kind === "choice"
      ? { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }
      : { min: a.min + b.min, max: a.max + b.max },
  );
  return { min: min * inner.min, max: inner.max === 0 ? 0 : max * inner.max };
}

export function isEmptiable(particle: Particle): boolean {
  return particle.min === 0 || totalRange(particle).min === 0;
}

/** What is worked out once for all the content models of a contract. */
export class Particles {
  readonly #extents = new Map<Particle["term"], Extent>();
  readonly #members = new Map<Element, readonly Element[]>();

  /** The type's whole content, with what it inherits. */
  contentOf(type: ComplexType): Particle {
    const particles = particlesOf(type);
    const [only, second] = particles;
    return only && !second ? only : groupOf("sequence", particles, type.source);
  }

  /** The element, and those that may stand in for it. */
  membersOf(element: Element): readonly Element[] {
    if (element.affiliates.length === 0) return [element];
    const members = this.#members.get(element) ?? [element, ...substitutesOf(element)];
    this.#members.set(element, members);
    return members;
  }

  /** Whether the model is small enough to be walked with its groups expanded. */
  isCheckable({ term }: Particle): boolean {
    if (!isGroup(term)) return true;
    const unmeasured = ({ particles }: ModelGroup): ModelGroup[] =>
      particles.flatMap((child) => (isGroup(child.term) && !this.#extents.has(child.term) ? [child.term] : []));
    for (const group of dependencyOrder([term], unmeasured)) {
      const extent = group.particles
        .map((child) => this.#extents.get(child.term) ?? LEAF)
        .reduce((sum, { size, depth }) => ({ size: sum.size + size, depth: Math.max(sum.depth, depth + 1) }), LEAF);
      this.#extents.set(group, extent);
    }
    const { size, depth } = this.#extents.get(term) ?? LEAF;
    return size <= MAX_PARTICLES && depth <= MAX_DEPTH;
  }
}
