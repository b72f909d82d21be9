import type { ComplexType, Element, Particle } from "../../../compiler/xsd/components.js";
import { particlesOf } from "../../../compiler/xsd/inheritance.js";
import { pointTo } from "../subject.js";
import { describeType, isGroup, nameOf, totalRange } from "./particles.js";
import type { SchemaContext } from "./schemas.js";

/** The particle and those inside it in document order, with each named group once. */
export function* walk(particle: Particle, seen = new Set<Particle["term"]>()): Generator<Particle> {
  const pending = [particle];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    if (!isGroup(next.term) || seen.has(next.term)) continue;
    seen.add(next.term);
    for (const child of next.term.particles.toReversed()) pending.push(child);
  }
}

/** Element Declarations Consistent. */
export function checkElementsConsistent(content: Particle, { particles, subject, report }: SchemaContext): void {
  const earlier = new Map<string, Element>();
  for (const { term, source } of walk(content)) {
    for (const element of term.kind === "element" ? particles.membersOf(term) : []) {
      const first = earlier.get(nameOf(element));
      if (!first) earlier.set(nameOf(element), element);
      else if (first.type !== element.type && subject.isSound(first.source) && subject.isSound(element.source)) {
        const other = first.type.name === undefined ? "a type of its own" : describeType(first.type);
        const message = `The element "${element.name}" has ${describeType(element.type)} here, but ${other} ${pointTo(first.source, source)}, in the same content model. Give both the same named type, or rename one.`;
        report("cos-element-consistent", source, message);
      }
    }
  }
}

/** All Group Limited. The compiler tells of what an `xs:all` holds, and of one that is written inside another group. */
export function checkAllGroups(type: ComplexType, { report }: SchemaContext): void {
  const own = type.particle;
  if (!own) return;
  for (const particle of walk(own)) {
    const { term, max, source } = particle;
    if (term.kind !== "all") continue;
    if (particle !== own && term.name !== undefined) {
      const message = `The group "${term.name}" is an xs:all, which must be the whole content of a type. Refer to it there, or make it a sequence.`;
      report("cos-all-limited", source, message);
    } else if (max > 1) {
      report("cos-all-limited", source, "An xs:all cannot repeat. Remove maxOccurs, or use a repeating xs:choice.");
    }
  }
  const whole = particlesOf(type);
  if (!whole.some(({ term }) => term.kind === "all")) return;
  const filled = whole.filter((particle) => totalRange(particle).max > 0);
  if (filled.length > 1 && filled.includes(own) && filled.some(({ term }) => term.kind === "all")) {
    const message = `An xs:all must be the whole content of a type, so an extension cannot join it with other elements. Use xs:sequence in this type and its base.`;
    report("cos-all-limited", own.source, message);
  }
}
