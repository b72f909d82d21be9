import type { Schema } from "../../../runtime/codec/schema.js";
import type { TypeId } from "../../../runtime/descriptors/schema.js";
import {
  type Answer,
  answer,
  both,
  combined,
  type Difference,
  type Effect,
  either,
  listed,
  NARROWS,
  quoted,
  WIDENS,
} from "../finding.js";
import { isInteger } from "./bounds.js";
import { compareFacets, comparePatterns } from "./facets.js";
import { describeSpace, refusedValues, type ValueSpace, valueSpace } from "./value-space.js";

/** Built-in types whose every text is also one of these, though they do not derive from them. */
const ALSO: Readonly<Record<TypeId, readonly TypeId[]>> = {
  "xs:decimal": ["xs:double"],
  "xs:short": ["xs:float"],
  "xs:float": ["xs:double"],
  "xs:Name": ["xs:NMTOKEN"],
  "xs:language": ["xs:NMTOKEN", "xs:Name", "xs:NCName"],
};
const ANY_TEXT = ["xs:anySimpleType", "xs:string", "xs:normalizedString", "xs:token"];

export function compareSimpleTypes(old: Schema, oldId: TypeId, next: Schema, nextId: TypeId): Difference[] {
  return compareSpaces(valueSpace(old, oldId), valueSpace(next, nextId));
}

function compareSpaces(old: ValueSpace, next: ValueSpace): Difference[] {
  const others = compareApartFromValues(old, next);
  if (!old.facets.enumeration && !next.facets.enumeration) return others;
  const isListedAlike =
    !old.facets.namespaces && JSON.stringify(old.facets.enumeration) === JSON.stringify(next.facets.enumeration);
  if (isListedAlike && others.length === 0) return [];

  // The values of an enumeration can be tried, which settles what patterns and other types leave open.
  const [lost, gained] = [refusedValues(old, next), refusedValues(next, old)];
  const tried = (values: string[] | undefined, claim: Effect["widens"]): Answer =>
    values ? answer(claim !== "no" && values.length > 0) : either([claim]);
  const found = others.map(
    (other): Difference => ({ ...other, narrows: tried(lost, other.narrows), widens: tried(gained, other.widens) }),
  );
  const add = (message: string, effect: Effect): number => found.push({ kind: "enumeration", message, ...effect });
  const show = (values: readonly string[] = []): string => listed(values.map(quoted));
  if (lost?.length) add(`No longer allowed: ${show(lost)}.`, NARROWS);
  if (gained?.length) add(`Now allowed: ${show(gained)}.`, WIDENS);
  if (!lost) add(`The values are now limited to ${show(next.facets.enumeration)}.`, NARROWS);
  if (!gained) add("The values are no longer limited to a list.", WIDENS);
  return found;
}

function compareApartFromValues(old: ValueSpace, next: ValueSpace): Difference[] {
  const [before, after] = [describeSpace(old), describeSpace(next)];
  const retyped = (effect: Effect): Difference => ({
    kind: "type",
    message: before === after ? `A member of ${after} changed.` : `The type changed from ${before} to ${after}.`,
    ...effect,
  });
  if (old.root.memberTypes || next.root.memberTypes) {
    const effect = { narrows: exceedsMembers(old, next), widens: exceedsMembers(next, old) };
    const own = old.root.memberTypes && next.root.memberTypes ? comparePatterns(old, next) : [];
    return effect.narrows === "no" && effect.widens === "no" ? own : [retyped(effect), ...own];
  }
  if (old.root.itemType && next.root.itemType) {
    const items = compareSimpleTypes(old.schema, old.root.itemType, next.schema, next.root.itemType);
    return [
      ...items.map((item) => ({ ...item, message: `In the list's items: ${item.message}` })),
      ...compareFacets(old, next),
    ];
  }
  if (old.root.itemType || next.root.itemType || old.builtIns.at(-1) !== next.builtIns.at(-1)) {
    return [retyped({ narrows: exceedsForeign(old, next), widens: exceedsForeign(next, old) })];
  }
  const facets = compareFacets(old, next);
  if (old.root.id === next.root.id) return facets;
  const own = { narrows: answer(!fitsBuiltIn(old, next)), widens: answer(!fitsBuiltIn(next, old)) };
  return [
    retyped(combined([own, ...facets.filter(({ implied }) => implied)])),
    ...facets.filter(({ implied }) => !implied),
  ];
}

/** Ranges and white space are left to the facets. */
function fitsBuiltIn(space: ValueSpace, other: ValueSpace): boolean {
  const target = other.root.id;
  if (ANY_TEXT.includes(target) || (isInteger(space) && isInteger(other))) return true;
  return space.builtIns.some((id) => id === target || ALSO[id]?.includes(target));
}

/** Across primitive types, the facets of one say nothing about the other. */
function exceedsForeign(space: ValueSpace, other: ValueSpace): Answer {
  const isRestricted = Object.keys(other.facets).some((facet) => facet !== "enumeration" && facet !== "whiteSpace");
  const { itemType } = other.root;
  const exceedsBase = itemType
    ? space.whiteSpace === "collapse"
      ? exceeds(space, valueSpace(other.schema, itemType))
      : "yes"
    : answer(!fitsBuiltIn(space, other));
  if (exceedsBase === "yes" && space.patterns.length > 0) return "maybe";
  return exceedsBase === "no" && isRestricted ? "maybe" : exceedsBase;
}

/** Members are compared in pairs and both ways, so nested unions ask the same question again and again. */
const answers = new WeakMap<Schema, WeakMap<Schema, Map<string, Answer>>>();

function exceeds(space: ValueSpace, other: ValueSpace): Answer {
  const bySchema = answers.get(space.schema) ?? new WeakMap<Schema, Map<string, Answer>>();
  const known = bySchema.get(other.schema) ?? new Map<string, Answer>();
  answers.set(space.schema, bySchema.set(other.schema, known));
  const key = `${space.id} ${other.id}`;
  const found = known.get(key) ?? combined(compareSpaces(space, other)).narrows;
  known.set(key, found);
  return found;
}

function membersOf(space: ValueSpace): ValueSpace[] {
  return space.root.memberTypes?.map((id) => valueSpace(space.schema, id)) ?? [space];
}

/** Whether a member has a value that no member of the other type takes. */
function exceedsMembers(space: ValueSpace, other: ValueSpace): Answer {
  const targets = membersOf(other);
  const beyond = (member: ValueSpace): Answer => {
    if (member.root.memberTypes) return exceeds(member, other);
    const refused = targets.map((target) => refusedValues(member, target));
    const [first] = refused;
    if (first) return answer(first.some((value) => refused.every((values) => values?.includes(value))));
    const alone = both(targets.map((target) => exceeds(member, target)));
    // Two ranges together may cover what neither does.
    const kin = targets.filter(
      ({ builtIns, facets }) => !facets.enumeration && builtIns.at(-1) === member.builtIns.at(-1),
    );
    return alone === "yes" && kin.length > 1 ? "maybe" : alone;
  };
  const hasOwnPattern = other.root.memberTypes && !space.root.memberTypes && other.patterns.length > 0;
  return either([...membersOf(space).map(beyond), hasOwnPattern ? "maybe" : "no"]);
}
