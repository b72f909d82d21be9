import { append, groupBy } from "../xsd/collections.js";
import type { TypeDefinition } from "../xsd/components.js";
import type { Binding } from "./binding.js";

/** Lists under each named type the named types that `xsi:type` could put in its place next. */
export function linkHierarchy(binding: Binding): void {
  for (const type of binding.input.schemas.types) {
    if (type.name === undefined) continue;
    let base: TypeDefinition | undefined = type.base;
    while (base && base.name === undefined) base = base.base;
    if (base && !base.builtIn) append(binding.derived, base, type);
  }
}

/** Spells out the namespace in `$type` for types that share a local name. */
export function tagTypes(binding: Binding): void {
  for (const [name, types] of groupBy(binding.input.schemas.types, (type) => type.name)) {
    if (name === undefined || types.length === 1) continue;
    for (const type of types) binding.tags.set(type, `{${type.namespace}}${name}`);
  }
}
