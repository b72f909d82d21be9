import type { Facets, SimpleTypeDescriptor, TypeId } from "../descriptors/schema.js";
import { builtInType, type SimpleTypeLookup } from "./built-in-types.js";
import type { WhiteSpace } from "./white-space.js";

/** A simple type with its chain of restrictions folded into one. */
export interface Derivation {
  /** The list, the union or the closest built-in type that the chain starts from. */
  readonly root: SimpleTypeDescriptor;
  /** Of each facet, the most derived one. `pattern` is only that of one step: see `patterns`. */
  readonly facets: Facets;
  /** The facets of the built-in type, which hold even where a faulty restriction widens them. */
  readonly builtInFacets: Facets;
  /** A value must match one pattern of each step. */
  readonly patterns: readonly (readonly string[])[];
  readonly whiteSpace: WhiteSpace;
  /** The enumeration's values belong to the base of the step that lists them. */
  readonly enumerationWhiteSpace: WhiteSpace;
}

export function derivationOf(id: TypeId, lookup: SimpleTypeLookup): Derivation {
  const own: Facets[] = [];
  const builtInFacets: Facets = {};
  let root = builtInType(id) ?? lookup(id);
  while (!builtInType(root.id)) {
    if (root.facets) own.push(root.facets);
    if (root.itemType || root.memberTypes) break;
    const base = root.base ?? "xs:anySimpleType";
    root = builtInType(base) ?? lookup(base);
  }
  for (let type = builtInType(root.id); type; type = builtInType(type.base ?? "")) {
    Object.assign(builtInFacets, { ...type.facets, ...builtInFacets });
  }

  const preserves = root.id === "xs:string" || root.id === "xs:anySimpleType";
  let whiteSpace: WhiteSpace = preserves ? "preserve" : root.id === "xs:normalizedString" ? "replace" : "collapse";
  let enumerationWhiteSpace = whiteSpace;
  const facets: Facets = {};
  const patterns: (readonly string[])[] = [];
  for (const step of own.reverse()) {
    Object.assign(facets, step);
    if (step.pattern) patterns.push(step.pattern);
    if (step.enumeration) enumerationWhiteSpace = whiteSpace;
    if (whiteSpace !== "collapse") whiteSpace = step.whiteSpace ?? whiteSpace;
  }
  return { root, facets, builtInFacets, patterns, whiteSpace, enumerationWhiteSpace };
}
