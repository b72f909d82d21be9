import type { SimpleTypeDescriptor } from "../../runtime/descriptors/schema.js";
import { builtInType } from "../../runtime/values/built-in-types.js";
import { compileSimpleType } from "../../runtime/values/compile-simple.js";
import { readLiteral } from "../xsd/lexical.js";
import type { Binding } from "./binding.js";
import { foldRestrictions } from "./fold-restrictions.js";

/** Warns of enumeration values that the type's other facets, own or inherited, refuse. */
export function checkEnumerations({ types, diagnostics }: Binding): void {
  const simpleTypes = new Map(types.flatMap((type) => (type.kind === "simple" ? [[type.id, type] as const] : [])));
  const lookUp = foldRestrictions((id) => (simpleTypes.get(id) ?? builtInType(id)) as SimpleTypeDescriptor);
  for (const { id, facets, source } of simpleTypes.values()) {
    if (!facets?.enumeration || !source) continue;
    const codec = compileSimpleType(id, lookUp);
    for (const text of facets.enumeration) {
      if (readLiteral(codec, text, facets.namespaces) !== undefined) continue;
      const message = `The enumeration value "${text}" can never be used: another facet refuses it. Remove it, or widen that facet.`;
      diagnostics.warning("unusable-enumeration", message, source);
    }
  }
}
