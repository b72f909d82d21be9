import type { Schema } from "../../runtime/codec/schema.js";
import type { SimpleTypeDescriptor, TypeDescriptor } from "../../runtime/descriptors/schema.js";
import type { Facet, TypePage } from "./pages.js";

/** A restriction replaces its base's facet of the same name, and a bound replaces both kinds of bound. */
const SLOTS = [
  ["length"],
  ["minLength"],
  ["maxLength"],
  ["minInclusive", "minExclusive"],
  ["maxInclusive", "maxExclusive"],
  ["totalDigits"],
  ["fractionDigits"],
  ["whiteSpace"],
] as const;

export function isBuiltIn(id: string): boolean {
  return id.startsWith("xs:") || id === "soapenc:Array";
}

/** The contract's own restriction steps behind a simple type or simple content, the nearest first. */
export function stepsOf(schema: Schema, type: TypeDescriptor): SimpleTypeDescriptor[] {
  const steps: SimpleTypeDescriptor[] = [];
  let id = type.kind === "complex" ? type.simpleContent : type.id;
  while (id !== undefined && !isBuiltIn(id)) {
    const step = schema.type(id);
    if (step.kind !== "simple") break;
    steps.push(step);
    id = step.base;
  }
  return steps;
}

export function facetsOf(steps: readonly SimpleTypeDescriptor[]): Facet[] {
  const all = steps.flatMap(({ facets }) => facets ?? []);
  const limits = SLOTS.flatMap((names) =>
    all
      .flatMap((facets) =>
        names.flatMap((name) => (facets[name] === undefined ? [] : { name, value: `${facets[name]}` })),
      )
      .slice(0, 1),
  );
  // Every step's pattern applies.
  return [...limits, ...all.flatMap(({ pattern }) => (pattern ? { name: "pattern", value: pattern.join("|") } : []))];
}

export function valuesOf(steps: readonly SimpleTypeDescriptor[]): TypePage["values"] {
  const documented = new Map(steps.toReversed().flatMap((step) => Object.entries(step.valueDocumentation ?? {})));
  const values = steps.find(({ facets }) => facets?.enumeration)?.facets?.enumeration ?? [];
  return [...new Set(values)].map((value) => ({ value, documentation: documented.get(value) }));
}
