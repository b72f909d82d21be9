import type { Facets, SimpleTypeDescriptor } from "../../../runtime/descriptors/schema.js";
import { builtInType } from "../../../runtime/values/built-in-types.js";
import { compileSimpleType } from "../../../runtime/values/compile-simple.js";
import { decimalParts, isDecimal } from "../../../runtime/values/decimal.js";
import type { Effect } from "../finding.js";
import { NARROWS, NEITHER, WIDENS } from "../finding.js";
import { accepts, type ValueSpace } from "./value-space.js";

export type End = "min" | "max";

export interface Bound {
  readonly value: string;
  readonly inclusive: boolean;
  /** As the schema has it. Undefined for the bound of a built-in type. */
  readonly stated: string | undefined;
}

export function isInteger({ builtIns }: ValueSpace): boolean {
  return builtIns.includes("xs:integer");
}

/** The tightest bound at one end. Among integers, more than 0 is at least 1. */
export function boundOf(space: ValueSpace, end: End): Bound | undefined {
  const bounds: Bound[] = [];
  const builtIn = space.builtInFacets[`${end}Inclusive`];
  for (const facet of [`${end}Inclusive`, `${end}Exclusive`] as const) {
    const value = space.facets[facet]?.trim();
    if (value === undefined) continue;
    const stated = `${facet} ${value}`;
    if (facet.endsWith("Inclusive")) bounds.push({ value, inclusive: true, stated });
    else if (!isInteger(space) || !/^[+-]?\d+$/.test(value)) bounds.push({ value, inclusive: false, stated });
    else bounds.push({ value: `${BigInt(value) + (end === "min" ? 1n : -1n)}`, inclusive: true, stated });
  }
  if (builtIn !== undefined) bounds.push({ value: builtIn, inclusive: true, stated: undefined });
  return bounds.reduce<Bound | undefined>(
    (tightest, bound) => (compareBounds(space, end, tightest, bound).narrows === "yes" ? bound : tightest),
    undefined,
  );
}

export function compareBounds(space: ValueSpace, end: End, old: Bound | undefined, next: Bound | undefined): Effect {
  if (!old || !next) return old ? WIDENS : next ? NARROWS : NEITHER;
  // The codec knows the order of every primitive type, also that of dates with and without a zone.
  const reaches = (value: string, bound: string): boolean => {
    if (value === bound) return true;
    const facets: Facets = { [`${end}Inclusive`]: bound };
    const type: SimpleTypeDescriptor = { kind: "simple", id: "", base: space.builtIns.at(-1) ?? "xs:string", facets };
    return accepts(
      compileSimpleType("", (id) => builtInType(id) ?? type),
      value,
    );
  };
  const [isInside, isOutside] = [reaches(next.value, old.value), reaches(old.value, next.value)];
  if (isInside && isOutside) return old.inclusive === next.inclusive ? NEITHER : next.inclusive ? WIDENS : NARROWS;
  return isInside ? NARROWS : isOutside ? WIDENS : { narrows: "maybe", widens: "maybe" };
}

/** The most digits that a value can have, which the bounds of an integer limit too. */
export function digitsOf(space: ValueSpace): number {
  const digits = (bound: Bound | undefined): number =>
    isInteger(space) && bound && isDecimal(bound.value) ? decimalParts(bound.value).whole.length : Infinity;
  return Math.min(
    space.facets.totalDigits ?? Infinity,
    Math.max(digits(boundOf(space, "min")), digits(boundOf(space, "max"))),
  );
}
