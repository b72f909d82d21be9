import type { SimpleTypeDescriptor, TypeId } from "../../runtime/descriptors/schema.js";
import { builtInType, type SimpleTypeLookup } from "../../runtime/values/built-in-types.js";

/**
 * The same types, each merged with those of its bases whose facets a restriction simply replaces. Following the bases
 * of every type in a chain then takes a few steps each, and not the length of the chain.
 */
export function foldRestrictions(lookUp: SimpleTypeLookup): SimpleTypeLookup {
  const folded = new Map<TypeId | undefined, SimpleTypeDescriptor>();
  return (id) => {
    const pending: SimpleTypeDescriptor[] = [];
    for (let next: TypeId | undefined = id; next && !folded.has(next) && !builtInType(next); ) {
      const type = lookUp(next);
      pending.push(type);
      next = type.base;
    }
    for (const type of pending.reverse()) folded.set(type.id, fold(type, folded.get(type.base)));
    return folded.get(id) ?? lookUp(id);
  };
}

function fold(type: SimpleTypeDescriptor, base: SimpleTypeDescriptor | undefined): SimpleTypeDescriptor {
  if (!base?.base || base.representation || base.facets?.pattern || base.facets?.whiteSpace) return type;
  return { ...type, base: base.base, facets: { ...base.facets, ...type.facets } };
}
