import { expandedName } from "../../runtime/xml/names.js";
import type { Component, Element, ModelGroup, Particle, WildcardTerm } from "../xsd/components.js";
import { substitutesOf } from "../xsd/substitution.js";

interface Occurring extends Component {
  readonly min: number;
  readonly max: number;
}

export interface Leaf extends Occurring {
  readonly kind: "leaf";
  readonly term: Element | WildcardTerm;
}

export interface Group extends Occurring {
  readonly kind: ModelGroup["kind"];
  readonly members: readonly Content[];
  readonly substitutionGroup?: string;
}

/** A content model as a tree of its own, with no named groups and no substitution left in it. */
export type Content = Leaf | Group;

/** Groups that refer twice to the next one double with each step, so a few lines can stand for billions of elements. */
const MAX_PARTICLES_IN_TYPE = 200_000;
const MAX_PARTICLES_IN_CONTRACT = 1_000_000;
const MAX_DEPTH = 512;

/** Its message ends a sentence that starts with the type. */
export class ExpansionLimitError extends Error {}

/** Inlines named groups and substitution groups, within limits that hold for a whole contract. */
export class Expander {
  readonly #substitutes = new Map<Element, Element[]>();
  #inContract = 0;
  #inType = 0;

  expand(particle: Particle): Content {
    this.#inType = 0;
    return this.#expand(particle, 0);
  }

  #expand(particle: Particle, depth: number): Content {
    const { term, min, max, documentation, source } = particle;
    if (depth > MAX_DEPTH) throw new ExpansionLimitError(`nests its groups more than ${MAX_DEPTH} deep`);
    this.#count(1);
    if ("particles" in term) {
      const members = term.particles.map((member) => this.#expand(member, depth + 1));
      return { kind: term.kind, members, min, max, documentation, source };
    }
    const substitutes = term.kind === "element" && term.affiliates.length > 0 ? this.#substitutesOf(term) : [];
    if (term.kind === "any" || substitutes.length === 0) return { kind: "leaf", term, min, max, documentation, source };
    this.#count(substitutes.length);
    const members = (term.abstract ? substitutes : [term, ...substitutes]).map(
      (member): Leaf => ({
        kind: "leaf",
        term: member,
        min: 1,
        max: 1,
        documentation: undefined,
        source: member.source,
      }),
    );
    const substitutionGroup = expandedName(term.namespace, term.name);
    return { kind: "choice", members, substitutionGroup, min, max, documentation, source };
  }

  #substitutesOf(head: Element): Element[] {
    const substitutes = this.#substitutes.get(head) ?? substitutesOf(head);
    this.#substitutes.set(head, substitutes);
    return substitutes;
  }

  #count(particles: number): void {
    this.#inType += particles;
    this.#inContract += particles;
    if (this.#inType > MAX_PARTICLES_IN_TYPE) {
      throw new ExpansionLimitError(`has more than ${MAX_PARTICLES_IN_TYPE} particles once its groups are expanded`);
    }
    if (this.#inContract > MAX_PARTICLES_IN_CONTRACT) {
      throw new ExpansionLimitError(`takes the contract past ${MAX_PARTICLES_IN_CONTRACT} particles`);
    }
  }
}
