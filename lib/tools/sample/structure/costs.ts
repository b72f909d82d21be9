import type { Schema } from "../../../runtime/codec/schema.js";
import type {
  ElementDeclaration,
  GlobalElement,
  Particle,
  TypeDescriptor,
  TypeId,
  Wildcard,
} from "../../../runtime/descriptors/schema.js";
import type { SimpleValues } from "../values/simple-values.js";

/** Nil ends a recursion, but shows nothing, so it counts as this many elements. */
export const NIL_COST = 500;
const MAX_WILDCARD_CANDIDATES = 32;

/** The first of the items that cost least. */
export function cheapest<T>(items: readonly T[], cost: (item: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const item of items) {
    const own = cost(item);
    if (own < least) [best, least] = [item, own];
  }
  return best;
}

export function allows({ only, not }: Wildcard, namespace = ""): boolean {
  return only ? only.includes(namespace) : !not?.includes(namespace);
}

/**
 * The fewest elements that each part of a schema can be written with; `Infinity` where it cannot be written at all.
 * What an element contains costs less than the element, so taking the cheapest way always ends.
 */
export class Costs {
  readonly #schema: Schema;
  readonly #values: SimpleValues;
  readonly #known = new Map<TypeDescriptor, number>();
  readonly #candidates = new WeakMap<Wildcard, GlobalElement[]>();
  /** The types whose cost may still fall, while they are being worked out together. */
  #unsettled: TypeDescriptor[] | undefined;

  constructor(schema: Schema, values: SimpleValues) {
    this.#schema = schema;
    this.#values = values;
  }

  ofElement(element: ElementDeclaration): number {
    if (element.abstract) return Infinity;
    const costs = this.typesFor(element).map((type) => Math.min(this.ofType(type), this.ofNil(element, type)));
    return 1 + costs.reduce((least, cost) => Math.min(least, cost), Infinity);
  }

  ofNil({ nillable, valueConstraint }: ElementDeclaration, type: TypeDescriptor): number {
    return nillable && !valueConstraint?.fixed ? NIL_COST + this.#ofAttributes(type) : Infinity;
  }

  ofParticle(particle: Particle): number {
    const { minOccurs = 1 } = particle;
    return minOccurs === 0 ? 0 : minOccurs * this.ofOccurrence(particle);
  }

  ofOccurrence(particle: Particle): number {
    if (particle.kind === "element") return this.ofElement(particle);
    if (particle.kind === "any") {
      if (particle.only?.length === 0) return Infinity;
      // Failing a declared element, a made-up one with `xsi:type` will do.
      const declared = this.elementsFor(particle).map((element) => this.ofElement(element));
      return Math.min(NIL_COST, ...declared) + 1;
    }
    const costs = particle.particles.map((member) => this.ofParticle(member));
    if (particle.kind === "choice") return costs.reduce((least, cost) => Math.min(least, cost), Infinity);
    return costs.reduce((sum, cost) => sum + cost, 0);
  }

  /** Of the content and attributes. */
  ofType(type: TypeDescriptor): number {
    if (type.kind !== "complex") return type.kind === "simple" ? this.ofSimple(type.id) : 0;
    if (!this.#known.has(type)) {
      this.#known.set(type, Infinity);
      if (this.#unsettled) this.#unsettled.push(type);
      else this.#settle([type]);
    }
    return this.#known.get(type) ?? Infinity;
  }

  ofSimple(type: TypeId): number {
    return this.#values.nth(type, "", 0) ? 0 : Infinity;
  }

  /** The declared type or, for an abstract one, the concrete subtypes that nothing blocks. */
  typesFor({ type: id, block = [] }: ElementDeclaration): TypeDescriptor[] {
    const declared = this.#schema.type(id);
    if (declared.kind !== "complex" || !declared.abstract) return [declared];
    const blocked = [...block, ...(declared.block ?? [])];
    const family: TypeDescriptor[] = [declared];
    for (const parent of family) {
      for (const child of (parent.derived ?? []).map((derived) => this.#schema.type(derived))) {
        if (!blocked.includes(child.kind === "complex" && child.extension ? "extension" : "restriction")) {
          family.push(child);
        }
      }
    }
    return family.filter((type) => type.kind !== "complex" || !type.abstract);
  }

  /** Some of the declared elements that a strict wildcard admits, those of simple types first. */
  elementsFor(wildcard: Wildcard): GlobalElement[] {
    if (wildcard.processContents !== "strict") return [];
    let candidates = this.#candidates.get(wildcard);
    if (!candidates) {
      const rank = ({ type }: GlobalElement): number => (this.#schema.type(type).kind === "simple" ? 0 : 1);
      candidates = this.#schema.elements
        .filter((element) => !element.abstract && allows(wildcard, element.namespace))
        .sort((a, b) => rank(a) - rank(b))
        .slice(0, MAX_WILDCARD_CANDIDATES);
      this.#candidates.set(wildcard, candidates);
    }
    return candidates;
  }

  #ofAttributes(type: TypeDescriptor): number {
    if (type.kind !== "complex") return 0;
    const uses = this.#schema.attributesOf(type);
    return uses.some((use) => use.required && this.ofSimple(use.type) > 0) ? Infinity : 0;
  }

  #ofContent(type: TypeDescriptor): number {
    if (type.kind !== "complex") return 0;
    if (type.simpleContent) return this.ofSimple(type.simpleContent);
    const particle = this.#schema.particleOf(type);
    return particle ? this.ofParticle(particle) : 0;
  }

  #settle(types: TypeDescriptor[]): void {
    this.#unsettled = types;
    const lower = (type: TypeDescriptor): boolean => {
      const cost = this.#ofAttributes(type) + this.#ofContent(type);
      const falls = cost < (this.#known.get(type) ?? Infinity);
      if (falls) this.#known.set(type, cost);
      return falls;
    };
    // The first pass finds the types that are needed. Later ones go backwards, as parts come after their wholes.
    for (const type of types) lower(type);
    types.reverse();
    while (types.filter(lower).length > 0);
    this.#unsettled = undefined;
  }
}
