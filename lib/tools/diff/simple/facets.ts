import { type Answer, answer, type Difference, type Effect, NARROWS, NEITHER, WIDENS } from "../finding.js";
import { boundOf, compareBounds, digitsOf, isInteger } from "./bounds.js";
import type { ValueSpace } from "./value-space.js";

const WHITE_SPACE = ["preserve", "replace", "collapse"];

/** A difference that no facet in either schema states belongs to the change of the built-in type. */
export type FacetDifference = Difference & { readonly implied: boolean };

/** For two types with the same primitive, or two lists. Enumerations are compared apart. */
export function compareFacets(old: ValueSpace, next: ValueSpace): FacetDifference[] {
  const found: FacetDifference[] = [];
  const add = (what: string, from: unknown, to: unknown, effect: Effect): void => {
    if (effect.narrows === "no" && effect.widens === "no") return;
    const message = `${what} changed from ${from ?? "none"} to ${to ?? "none"}.`;
    found.push({ kind: "facet", message, implied: from === to, ...effect });
  };
  const ceiling = (before: number, after: number): Effect =>
    after < before ? NARROWS : after > before ? WIDENS : NEITHER;
  const [a, b] = [lengthsOf(old), lengthsOf(next)];
  if (old.facets.length !== undefined && next.facets.length !== undefined) {
    add("The length", a.max, b.max, { narrows: answer(a.max !== b.max), widens: answer(a.max !== b.max) });
  } else {
    const stated = ({ facets }: ValueSpace, facet: "minLength" | "maxLength"): number | undefined =>
      facets.length ?? facets[facet];
    add("minLength", stated(old, "minLength"), stated(next, "minLength"), ceiling(-a.min, -b.min));
    add("maxLength", stated(old, "maxLength"), stated(next, "maxLength"), ceiling(a.max, b.max));
  }
  for (const end of ["min", "max"] as const) {
    const [before, after] = [boundOf(old, end), boundOf(next, end)];
    add(
      `The ${end === "min" ? "lower" : "upper"} bound`,
      before?.stated,
      after?.stated,
      compareBounds(old, end, before, after),
    );
  }
  if (old.facets.totalDigits !== next.facets.totalDigits) {
    add("totalDigits", old.facets.totalDigits, next.facets.totalDigits, ceiling(digitsOf(old), digitsOf(next)));
  }
  const fraction = (space: ValueSpace): number => (isInteger(space) ? 0 : (space.facets.fractionDigits ?? Infinity));
  add("fractionDigits", old.facets.fractionDigits, next.facets.fractionDigits, ceiling(fraction(old), fraction(next)));
  const kept = ({ whiteSpace }: ValueSpace): number => -WHITE_SPACE.indexOf(whiteSpace);
  add("whiteSpace", old.facets.whiteSpace, next.facets.whiteSpace, ceiling(kept(old), kept(next)));
  return [...found, ...comparePatterns(old, next)];
}

function lengthsOf({ facets, builtInFacets }: ValueSpace): { min: number; max: number } {
  const { length, minLength = 0, maxLength = Infinity } = { ...builtInFacets, ...facets };
  return { min: length ?? minLength, max: length ?? maxLength };
}

export function comparePatterns(old: ValueSpace, next: ValueSpace): FacetDifference[] {
  // A value matches one alternative of every step, so a step holds where another has only alternatives of its own.
  const exceeds = (own: ValueSpace, other: ValueSpace): Answer => {
    const holds = (step: readonly string[]): boolean =>
      own.patterns.some((sources) => sources.every((source) => step.includes(source)));
    return other.patterns.every(holds) ? "no" : own.patterns.length === 0 ? "yes" : "maybe";
  };
  const [narrows, widens] = [exceeds(old, next), exceeds(next, old)];
  if (narrows === "no" && widens === "no") return [];
  const show = ({ patterns }: ValueSpace): string => patterns.map((step) => step.join(" or ")).join(" and ") || "none";
  return [
    {
      kind: "facet",
      message: `The pattern changed from ${show(old)} to ${show(next)}.`,
      narrows,
      widens,
      implied: false,
    },
  ];
}
