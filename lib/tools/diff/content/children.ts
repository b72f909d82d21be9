import { allows } from "../../../runtime/codec/model/term.js";
import type { Schema } from "../../../runtime/codec/schema.js";
import type { ComplexTypeDescriptor, GroupParticle, Particle } from "../../../runtime/descriptors/schema.js";
import type { Effect } from "../finding.js";
import { lineageOf } from "../lineage.js";
import { nameOf } from "../pair.js";
import { EMPTY, type Expression, expressionOf, type Leaf, rangeOf } from "./expression.js";
import { exceeds } from "./inclusion.js";

/** An element or wildcard at its place in a type. */
export interface Child {
  readonly leaf: Leaf;
  /** The expanded name; for a wildcard, `*` and its number. */
  readonly name: string;
  /** The type that declares it, which may be a base. */
  readonly owner: ComplexTypeDescriptor;
  readonly parent: GroupParticle | undefined;
  /** It stands in a choice, at any depth. */
  readonly alternative: boolean;
  /** Its property in the generated code: `$items[].note`. */
  readonly member: string;
  /** The name of the child before it. */
  readonly follows: string;
}

export interface Content {
  readonly particle: Particle | undefined;
  readonly children: readonly Child[];
}

export function contentOf(schema: Schema, type: ComplexTypeDescriptor): Content {
  const children: Child[] = [];
  let wildcards = 0;
  for (const owner of lineageOf(schema, type)) {
    const visit = (term: Particle, groups: readonly GroupParticle[]): void => {
      if ("particles" in term) {
        for (const member of term.particles) visit(member, [...groups, term]);
        return;
      }
      const keys = type.mixed ? ["$items"] : groups.flatMap(({ key }) => key ?? []);
      children.push({
        leaf: term,
        name: term.kind === "any" ? `*${++wildcards}` : nameOf(term),
        owner,
        parent: groups.at(-1),
        alternative: groups.some(({ kind }) => kind === "choice"),
        member: [...keys, term.kind === "any" ? term.key : (term.key ?? term.name)].join("[]."),
        follows: children.at(-1)?.name ?? "",
      });
    };
    if (owner.particle) visit(owner.particle, []);
  }
  return { particle: schema.particleOf(type), children };
}

/** The model over the children's names, each wildcard being one name. `change` may replace a child or leave it out. */
export function modelOf(
  { particle, children }: Content,
  change: (child: Child, term: Expression) => Expression | undefined = (_, term) => term,
): Expression {
  let index = 0;
  return expressionOf(particle, (leaf) => {
    const child = children[index++] as Child;
    return change(child, { kind: "name", name: child.name, ...rangeOf(leaf) });
  });
}

/** What the two models allow as wholes, with each wildcard standing for the names that it admits. */
export function effectOnContent(old: Content, next: Content): Effect {
  const leaves = [...old.children, ...next.children].map(({ leaf }) => leaf);
  const declared = new Map(
    leaves.flatMap((leaf) => (leaf.kind === "any" ? [] : [[nameOf(leaf), leaf.namespace ?? ""]])),
  );
  // One made-up name for each namespace that a wildcard mentions, and one for all the others.
  const mentioned = leaves.flatMap((leaf) => (leaf.kind === "any" ? (leaf.only ?? leaf.not ?? []) : []));
  const alphabet = new Map([...declared, ...[...mentioned, " "].map((uri) => [`{${uri}}*`, uri] as const)]);
  const admitted = (leaf: Leaf): string[] =>
    leaf.kind === "any" ? [...alphabet].flatMap(([name, uri]) => (allows(leaf, uri) ? [name] : [])) : [nameOf(leaf)];
  const expand = (content: Content, keeps: (name: string, leaf: Leaf) => boolean = () => true): Expression =>
    modelOf(content, ({ leaf }, term) => {
      const names = admitted(leaf);
      const kept = names.filter((name) => keeps(name, leaf));
      if (leaf.kind === "element") return kept.length > 0 ? term : EMPTY;
      const members = kept.map((name): Expression => ({ kind: "name", name, min: 1, max: 1 }));
      return { kind: "choice", members: kept.length < names.length ? [...members, EMPTY] : members, ...rangeOf(leaf) };
    });

  const [before, after] = [expand(old), expand(next)];
  const narrows = exceeds(before, after);
  const widens = exceeds(after, before);
  if (widens === "no") return { narrows, widens };
  // A lenient reader sets aside what it does not know, and what is left must still fit.
  const known = new Set(old.children.flatMap(({ leaf }) => admitted(leaf)));
  const own = new Set(next.children.map(({ name }) => name));
  const read = expand(next, (name, leaf) => known.has(name) && !(leaf.kind === "any" && own.has(name)));
  const left = exceeds(read, before);
  return { narrows, widens: left === "no" ? "extra" : left };
}
