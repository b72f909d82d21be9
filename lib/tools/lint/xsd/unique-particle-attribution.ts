/**
 * Unique Particle Attribution, without unrolling counters. Each part of a model is summed up by the particles that can
 * start it and those that can prolong a complete match of it; a conflict shows where two such sets meet.
 */
import type { Element, ModelGroup, Particle } from "../../../compiler/xsd/components.js";
import { isBuiltInFile } from "../../../compiler/xsd/syntax.js";
import { allowsNamespace } from "../../../compiler/xsd/wildcard.js";
import type { Wildcard } from "../../../runtime/descriptors/schema.js";
import { pointTo } from "../subject.js";
import { isEmptiable, isGroup, nameOf } from "./particles.js";
import type { SchemaContext } from "./schemas.js";
import { overlap } from "./wildcards.js";

/** One use of a particle: a named group gives new ones at each reference. */
interface Position {
  readonly particle: Particle;
  readonly order: number;
}

type Named = { readonly position: Position; readonly element: Element };
type Conflict = (a: Position, b: Position, element?: Element) => void;

class Positions {
  /** Two for a name are enough to find one that differs from any given position. */
  readonly named = new Map<string, readonly Named[]>();
  readonly wildcards = new Map<Position, Wildcard>();

  add(other: Positions): this {
    for (const [name, entries] of other.named) {
      const known = this.named.get(name);
      this.named.set(name, known ? [...new Set([...known, ...entries])].slice(0, 2) : entries);
    }
    for (const [position, wildcard] of other.wildcards) this.wildcards.set(position, wildcard);
    return this;
  }

  /** Tells of each position of `other` that competes with another one here. */
  meet(other: Positions, conflict: Conflict): void {
    for (const [name, entries] of other.named) {
      for (const { position, element } of entries) {
        const rival = this.named.get(name)?.find((entry) => entry.position !== position);
        if (rival) conflict(rival.position, position, element);
      }
    }
    this.#meetElements(other, conflict);
    other.#meetElements(this, conflict);
    for (const [position, wildcard] of other.wildcards) {
      const rival = [...this.wildcards].find(([own, allowed]) => own !== position && overlap(allowed, wildcard));
      if (rival) conflict(rival[0], position);
    }
  }

  #meetElements(other: Positions, conflict: Conflict): void {
    for (const [position, wildcard] of this.wildcards) {
      const rival = [...other.named.values()]
        .flat()
        .findLast(({ element }) => allowsNamespace(wildcard, element.namespace));
      if (rival) conflict(rival.position, position, rival.element);
    }
  }
}

interface Summary {
  readonly first: Positions;
  readonly prolonging: Positions;
  /** The most by which one run of elements can be cut into more matches of this part than it must be. */
  readonly stretch: number;
}

export function checkUniqueParticleAttribution(content: Particle, { particles, report }: SchemaContext): void {
  let count = 0;
  const reported = new Set<Position>();

  const conflict: Conflict = (a, b, element) => {
    const [earlier, later] = a.order < b.order ? [a, b] : [b, a];
    const [here, other] = isBuiltInFile(later.particle.source) ? [earlier, later] : [later, earlier];
    if (reported.has(here)) return;
    reported.add(here);
    report("cos-nonambig", here.particle.source, describeConflict(here.particle, other.particle, element));
  };

  function leaf(particle: Particle): Summary {
    const { term } = particle;
    const position = { particle, order: count++ };
    const first = new Positions();
    if (term.kind === "any") first.wildcards.set(position, term.wildcard);
    if (term.kind === "element") {
      for (const element of particles.membersOf(term)) first.named.set(nameOf(element), [{ position, element }]);
    }
    return { first, prolonging: new Positions(), stretch: 1 };
  }

  function group({ kind, particles: children }: ModelGroup, rounds: number): Summary {
    const required = kind === "choice" ? [] : children.filter((child) => !isEmptiable(child));
    const first = new Positions();
    let prolonging = new Positions();
    let stretch = 1;
    let atStart = true;
    for (const child of children) {
      const canStandAlone = required.every((other) => other === child);
      const part = summarise(child, canStandAlone ? rounds : 1);
      if (canStandAlone) stretch = Math.max(stretch, part.stretch);
      if (atStart) first.meet(part.first, conflict);
      if (kind === "sequence") prolonging.meet(part.first, conflict);
      if (atStart) first.add(part.first);
      if (kind === "sequence" && !isEmptiable(child)) {
        atStart = false;
        prolonging = new Positions();
      } else if (kind === "sequence") prolonging.add(part.first);
      prolonging.add(part.prolonging);
    }
    return { first, prolonging, stretch };
  }

  /** `rounds`: how often the particles around this one can repeat it with nothing between. */
  function summarise(particle: Particle, rounds: number): Summary {
    const { min, max, term } = particle;
    const total = rounds * max;
    const { first, prolonging, stretch } = isGroup(term) ? group(term, total) : leaf(particle);
    if (max > 1) {
      prolonging.meet(first, conflict);
      // An exact count says whether to repeat or to leave, unless the rounds so far can be counted in two ways.
      const isUncertain = stretch > 1 && stretch >= 1 + 1 / (total - 1);
      if (min < max || isUncertain || isEmptiable(particle)) prolonging.add(first);
    }
    return { first, prolonging, stretch: (stretch * max) / Math.max(min, 1) };
  }

  summarise(content, 1);
}

function describeConflict(here: Particle, other: Particle, element: Element | undefined): string {
  const kind = ({ term }: Particle): string => (term.kind === "element" ? `element "${term.name}"` : "xs:any");
  const rival =
    here === other
      ? "itself, where its group is used again"
      : `the ${kind(other)} ${pointTo(other.source, here.source)}`;
  const remedy =
    here.term.kind === "any" || other.term.kind === "any"
      ? 'Narrow the wildcard\'s namespace, as with "##other", or put a required element between the two.'
      : "Merge the two, or put a required element between them.";
  return `The content model is ambiguous: ${element ? `<${element.name}>` : "an element"} could match this ${kind(here)} or ${rival}. ${remedy}`;
}
