/** Particle Valid (Restriction). The methods have the names of the specification's cases. */
import { groupOf } from "../../../compiler/xsd/built-ins.js";
import type { Element, ModelGroup, Particle } from "../../../compiler/xsd/components.js";
import { derivationOf } from "../../../compiler/xsd/inheritance.js";
import { isBuiltInFile } from "../../../compiler/xsd/syntax.js";
import { allowsNamespace } from "../../../compiler/xsd/wildcard.js";
import type { Wildcard } from "../../../runtime/descriptors/schema.js";
import type { Rule } from "../rules.js";
import { describeTerm, describeType, isEmptiable, isGroup, nameOf, type Range, totalRange } from "./particles.js";
import type { SchemaContext } from "./schemas.js";
import { wildcardExcess } from "./wildcards.js";

export interface Failure {
  readonly rule: Rule;
  readonly at: Particle;
  readonly message: string;
  /** The two particles have nothing to do with each other, so another of the base may fit. */
  readonly unrelated?: boolean;
}

type Outcome = Failure | undefined;

/** Without the groups that the specification calls pointless. `late`: also those that lost all but one child so. */
function reduce(particle: Particle, late: boolean): Particle {
  const { term, min, max } = particle;
  if (!isGroup(term)) return particle;
  const particles = term.particles
    .map((child) => reduce(child, late))
    .flatMap((child) => {
      if (!isGroup(child.term)) return [child];
      const merges = child.term.kind === term.kind && child.min === 1 && child.max === 1;
      return merges || child.term.particles.length === 0 ? child.term.particles : [child];
    });
  const [only, second] = particles;
  return only && !second && (late || term.particles.length === 1) && min === 1 && max === 1
    ? only
    : { ...particle, term: { ...term, particles } };
}

function rangeOk(own: Range, base: Range, at: Particle, rule: Rule = "range-ok"): Outcome {
  if (own.min >= base.min && own.max <= base.max) return undefined;
  const show = ({ min, max }: Range): string => `${min}..${max === Infinity ? "unbounded" : max}`;
  const message = `${describeTerm(at)} occurs ${show(own)} times, where the base allows ${show(base)}. Keep minOccurs and maxOccurs within that.`;
  return { rule, at, message };
}

function unmatched(rule: Rule, at: Particle): Failure {
  const message = `${describeTerm(at)} matches nothing at this place in the base. Keep to the base's elements, namespaces and order, or use xs:extension.`;
  return { rule, at, message, unrelated: true };
}

function leftOut(rule: Rule, at: Particle, missing: Particle): Failure {
  return { rule, at, message: `${describeTerm(missing)} is required in the base. Repeat it here, in the same place.` };
}

export class ParticleRestriction {
  readonly #context: SchemaContext;

  constructor(context: SchemaContext) {
    this.#context = context;
  }

  check(own: Particle, base: Particle): Outcome {
    const failure = this.#restricts(reduce(own, true), reduce(base, true));
    // Tools differ on a group that an empty one leaves with one child, so either reading will do.
    return failure && this.#restricts(reduce(own, false), reduce(base, false)) && failure;
  }

  #restricts(own: Particle, base: Particle): Outcome {
    const { term } = own;
    const { term: baseTerm } = base;
    if (baseTerm.kind === "any") return this.#underWildcard(own, base, baseTerm.wildcard);
    if (baseTerm.kind === "element") {
      // The head of a substitution group stands for a choice of its members, in no order.
      const members = this.#context.particles.membersOf(baseTerm);
      if (term.kind === "element") return this.#nameAndTypeOk(own, term, base, members);
      if (members.length > 1 && isGroup(term) && term.kind !== "all") {
        return this.#mapAndSum(own, term, base, [{ ...base, min: 1, max: 1 }]);
      }
    } else if (term.kind === "element") {
      return this.#restricts(groupOf(baseTerm.kind, [own], own.source), base);
    } else if (isGroup(term)) {
      const { particles } = baseTerm;
      if (term.kind === baseTerm.kind) return rangeOk(own, base, own) ?? this.#recurse(own, term, particles);
      if (term.kind === "sequence" && baseTerm.kind === "choice") return this.#mapAndSum(own, term, base, particles);
      if (term.kind === "sequence") return rangeOk(own, base, own) ?? this.#recurseUnordered(own, term, particles);
    }
    const message = `${describeTerm(own)} cannot take the place of ${describeTerm(base)} of the base. Keep the base's structure.`;
    return { rule: "cos-particle-restrict", at: own, message, unrelated: true };
  }

  #nameAndTypeOk(own: Particle, element: Element, base: Particle, members: readonly Element[]): Outcome {
    const original = members.find((member) => nameOf(member) === nameOf(element));
    if (!original) return unmatched("rcase-NameAndTypeOK", own);
    const problem = original !== element && this.#elementProblem(element, original);
    if (problem) return { rule: "rcase-NameAndTypeOK", at: own, message: `${describeTerm(own)} ${problem}` };
    return rangeOk(own, base, own);
  }

  #elementProblem(own: Element, base: Element): string | undefined {
    const { values, subject } = this.#context;
    if (own.nillable && !base.nillable) return 'is not nillable in the base. Remove nillable="true".';
    const fixed = base.valueConstraint?.fixed && base.valueConstraint;
    const simple = base.type.kind === "simple" ? base.type : base.type.simpleContent;
    if (fixed && !(own.valueConstraint?.fixed && values.areEqual(own.valueConstraint, fixed, simple))) {
      return `is fixed in the base. Write fixed="${fixed.value}".`;
    }
    const blocked = ["extension", "restriction", "substitution"].filter((method) => base.block.has(method));
    if (blocked.some((method) => !own.block.has(method))) {
      return `blocks less than in the base. Write block="${blocked.join(" ")}".`;
    }
    const added = own.identityConstraints.find(({ name }) =>
      base.identityConstraints.every((one) => one.name !== name),
    );
    if (added) return `has the identity constraint "${added.name}", which it lacks in the base. Remove that.`;
    if (derivationOf(own.type, base.type)?.methods.has("extension") === false) return undefined;
    if (!subject.isSound(own.source) || !subject.isSound(base.source)) return undefined;
    return `has ${describeType(own.type)}, which is no restriction of ${describeType(base.type)}, its type in the base. Use one named type in both, or a restriction of it here.`;
  }

  /** NSCompat, NSSubset and NSRecurseCheckCardinality. */
  #underWildcard(own: Particle, base: Particle, wildcard: Wildcard): Outcome {
    const { term } = own;
    if (term.kind === "element") {
      if (allowsNamespace(wildcard, term.namespace)) return rangeOk(own, base, own);
      const message = `the base's wildcard does not allow the namespace of ${describeTerm(own)}. Widen the wildcard, or remove the element.`;
      return { rule: "rcase-NSCompat", at: own, message };
    }
    if (term.kind === "any") {
      // The wildcard of xs:anyType may be weakened.
      const excess = !isBuiltInFile(base.source) && wildcardExcess(term.wildcard, wildcard);
      if (excess) return { rule: "rcase-NSSubset", at: own, message: `the wildcard ${excess}. Narrow it.` };
      return rangeOk(own, base, own);
    }
    for (const child of term.particles) {
      const failure = this.#underWildcard(child, { ...base, min: 0, max: Infinity }, wildcard);
      if (failure) return failure;
    }
    return rangeOk(totalRange(own), base, own, "rcase-NSRecurseCheckCardinality");
  }

  /** Recurse, and for choices RecurseLax, which may skip any branch. */
  #recurse(own: Particle, { kind, particles }: ModelGroup, originals: readonly Particle[]): Outcome {
    const lax = kind === "choice";
    const rule = lax ? "rcase-RecurseLax" : "rcase-Recurse";
    let next = 0;
    for (const child of particles) {
      let nearest: Outcome;
      for (; ; next++) {
        const original = originals[next];
        if (!original) return nearest ?? unmatched(rule, child);
        const failure = this.#restricts(child, original);
        if (!failure) break;
        if (!failure.unrelated) nearest ??= failure;
        if (lax || isEmptiable(original)) continue;
        const comesLater = originals.slice(next + 1).some((later) => !this.#restricts(child, later));
        return nearest ?? (comesLater ? leftOut(rule, child, original) : unmatched(rule, child));
      }
      const matched = originals[next]?.term;
      // A head in a choice is as many branches as it has members.
      if (!(lax && matched?.kind === "element" && matched.affiliates.length > 0)) next++;
    }
    const missing = lax ? undefined : originals.slice(next).find((original) => !isEmptiable(original));
    return missing && leftOut(rule, own, missing);
  }

  #recurseUnordered(own: Particle, { particles }: ModelGroup, originals: readonly Particle[]): Outcome {
    const left = new Set(originals);
    for (const child of particles) {
      const match = [...left].find((original) => !this.#restricts(child, original));
      if (!match) return this.#nearest(child, [...left]) ?? unmatched("rcase-RecurseUnordered", child);
      left.delete(match);
    }
    const missing = [...left].find((original) => !isEmptiable(original));
    return missing && leftOut("rcase-RecurseUnordered", own, missing);
  }

  #mapAndSum(own: Particle, { kind, particles }: ModelGroup, base: Range, branches: readonly Particle[]): Outcome {
    const stray = particles.find((child) => branches.every((branch) => this.#restricts(child, branch)));
    if (stray) return this.#nearest(stray, branches) ?? unmatched("rcase-MapAndSum", stray);
    const count = kind === "choice" ? 1 : particles.length;
    return rangeOk({ min: own.min * count, max: own.max * count }, base, own, "rcase-MapAndSum");
  }

  #nearest(own: Particle, originals: readonly Particle[]): Outcome {
    return originals.map((original) => this.#restricts(own, original)).find((failure) => !failure?.unrelated);
  }
}
