import type { ElementParticle, Particle, WildcardParticle } from "../../../runtime/descriptors/schema.js";

export type Leaf = ElementParticle | WildcardParticle;

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** A content model as a regular expression over names. */
export type Expression = Range &
  (
    | { readonly kind: "name"; readonly name: string }
    | { readonly kind: "sequence" | "choice" | "all"; readonly members: readonly Expression[] }
  );

export const EMPTY: Expression = { kind: "sequence", members: [], min: 1, max: 1 };

export function rangeOf({ minOccurs = 1, maxOccurs = 1 }: Particle): Range {
  return { min: minOccurs, max: maxOccurs === "unbounded" ? Infinity : maxOccurs };
}

/** A leaf for which `express` gives nothing is left out, and so is a group of nothing else. */
export function expressionOf(
  particle: Particle | undefined,
  express: (leaf: Leaf) => Expression | undefined,
): Expression {
  const visit = (term: Particle): Expression | undefined => {
    if (!("particles" in term)) return express(term);
    const members = term.particles.flatMap((member) => visit(member) ?? []);
    if (members.length === 0 && term.particles.length > 0) return undefined;
    const range = rangeOf(term);
    const once = ({ min, max }: Range): boolean => min === 1 && max === 1;
    if (members.length === 1 && once(range)) return members[0];
    const spliced = members.flatMap((member) => (member.kind === term.kind && once(member) ? member.members : member));
    return { kind: term.kind, members: spliced, ...range };
  };
  return (particle && visit(particle)) ?? EMPTY;
}

/** How often each name can occur in all. */
export function totals(expression: Expression): Map<string, Range> {
  if (expression.kind === "name") return new Map([[expression.name, expression]]);
  const sums = new Map<string, Range & { branches: number }>();
  const isChoice = expression.kind === "choice";
  for (const member of expression.members) {
    for (const [name, { min, max }] of totals(member)) {
      const sum = sums.get(name);
      const branches = (sum?.branches ?? 0) + 1;
      if (!sum) sums.set(name, { min, max, branches });
      else if (isChoice) sums.set(name, { min: Math.min(min, sum.min), max: Math.max(max, sum.max), branches });
      else sums.set(name, { min: min + sum.min, max: max + sum.max, branches });
    }
  }
  return new Map(
    [...sums].map(([name, { min, max, branches }]) => [
      name,
      { min: isChoice && branches < expression.members.length ? 0 : min * expression.min, max: max * expression.max },
    ]),
  );
}

export function namesIn(expression: Expression): string[] {
  return expression.kind === "name" ? [expression.name] : expression.members.flatMap(namesIn);
}

/** The same for expressions that differ only in the order of branches, and in what is to be ignored. */
export function signature(expression: Expression, ignored?: "order" | "occurrence"): string {
  const range = ignored === "occurrence" ? "" : `{${expression.min},${expression.max}}`;
  if (expression.kind === "name") return expression.name + range;
  const members = expression.members.map((member) => signature(member, ignored));
  const kind = ignored === "order" && expression.kind === "sequence" ? "all" : expression.kind;
  return `${kind}(${(kind === "sequence" ? members : members.sort()).join(" ")})${range}`;
}

/** As in a DTD, with `&` for any order: `(a, (b | c)*)`. */
export function notation(expression: Expression, label: (name: string) => string): string {
  const { min, max } = expression;
  const counts = `{${min},${max === Infinity ? "" : max}}`;
  const suffix = { "{1,1}": "", "{0,1}": "?", "{0,}": "*", "{1,}": "+" }[counts] ?? counts;
  if (expression.kind === "name") return label(expression.name) + suffix;
  if (expression.kind === "choice" && expression.members.length === 0) return "a choice with no branch";
  const separator = { sequence: ", ", choice: " | ", all: " & " }[expression.kind];
  return `(${expression.members.map((member) => notation(member, label)).join(separator)})${suffix}`;
}
