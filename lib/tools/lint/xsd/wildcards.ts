import { allowsNamespace } from "../../../compiler/xsd/wildcard.js";
import type { Wildcard } from "../../../runtime/descriptors/schema.js";

const STRENGTHS = ["skip", "lax", "strict"];

export function overlap(a: Wildcard, b: Wildcard): boolean {
  const listed = a.only ?? b.only;
  return listed?.some((namespace) => allowsNamespace(a, namespace) && allowsNamespace(b, namespace)) ?? true;
}

/** Wildcard Subset, and a `processContents` at least as strong. Gives the middle of a sentence where one fails. */
export function wildcardExcess(derived: Wildcard, base: Wildcard): string | undefined {
  const isSubset = derived.only
    ? derived.only.every((namespace) => allowsNamespace(base, namespace))
    : !base.only && (base.not ?? []).every((namespace) => !allowsNamespace(derived, namespace));
  if (!isSubset) return "allows namespaces that the base's does not";
  if (STRENGTHS.indexOf(derived.processContents) >= STRENGTHS.indexOf(base.processContents)) return undefined;
  return `has processContents="${derived.processContents}", which is weaker than the base's "${base.processContents}"`;
}
