import type { GroupParticle, Occurs, Particle } from "../../runtime/descriptors/schema.js";
import type { Binding } from "./binding.js";
import { annotated, describeElement } from "./declarations.js";
import type { Content, Group, Leaf } from "./expand.js";
import { KeyScope } from "./key-scope.js";

/** The object that a particle's values go into. */
interface Place {
  readonly scope: KeyScope;
  readonly kind: "type" | "item" | "mixed";
  /** Inside a repeating sequence that has no key. */
  readonly repeated: boolean;
}

function occurs({ min, max }: Content): Occurs {
  return {
    ...(min !== 1 && { minOccurs: min }),
    ...(max !== 1 && { maxOccurs: max === Infinity ? "unbounded" : max }),
  };
}

function wrapsOneLeaf(content: Content): boolean {
  if (content.kind === "leaf") return true;
  const [only, second] = content.members;
  return content.kind === "sequence" && only !== undefined && !second && wrapsOneLeaf(only);
}

function becomesItems(group: Group): boolean {
  return group.max > 1 && !wrapsOneLeaf(group);
}

/** Whether an element that passes the test would be a property of the type's own object. */
export function hasElementNamed(content: Content, test: (name: string) => boolean): boolean {
  if (content.kind === "leaf") return content.term.kind === "element" && test(content.term.name);
  return !becomesItems(content) && content.members.some((member) => hasElementNamed(member, test));
}

function describeLeaf(leaf: Leaf, { scope, kind, repeated }: Place, binding: Binding): Particle {
  const { term } = leaf;
  const array = kind !== "mixed" && (repeated || leaf.max > 1 || (term.kind === "any" && kind === "type"));
  if (term.kind === "any") {
    return {
      kind: "any",
      key: kind === "mixed" ? "$any" : scope.special("$any"),
      ...term.wildcard,
      ...occurs(leaf),
      ...(array && { array }),
      ...annotated(leaf.documentation, leaf.source),
    };
  }
  const key = kind === "mixed" ? scope.mixedElement(term) : scope.element(term);
  return {
    kind: "element",
    ...(key !== term.name && { key }),
    ...describeElement(term, binding),
    ...occurs(leaf),
    ...(array && { array }),
    ...(term.global && { global: true, ...annotated(leaf.documentation, leaf.source) }),
  };
}

function describeGroup(group: Group, outer: Place, binding: Binding): GroupParticle {
  const { kind, members, substitutionGroup } = group;
  const key = outer.kind !== "mixed" && becomesItems(group) ? outer.scope.special("$items") : undefined;
  const place: Place = key
    ? { scope: new KeyScope(), kind: "item", repeated: false }
    : { ...outer, repeated: outer.repeated || group.max > 1 };
  const describeMember = (member: Content): Particle => describe(member, place, binding);
  return {
    kind,
    ...(key && { key }),
    ...(substitutionGroup && { substitutionGroup }),
    ...occurs(group),
    particles: kind === "choice" ? place.scope.exclusive(members, describeMember) : members.map(describeMember),
    ...annotated(group.documentation, group.source),
  };
}

function describe(content: Content, place: Place, binding: Binding): Particle {
  return content.kind === "leaf" ? describeLeaf(content, place, binding) : describeGroup(content, place, binding);
}

/** Gives a type's simplified content its keys, taking them from `scope`. */
export function describeContent(content: Content, scope: KeyScope, mixed: boolean, binding: Binding): Particle {
  return describe(content, { scope, kind: mixed ? "mixed" : "type", repeated: false }, binding);
}
