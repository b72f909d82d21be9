import type { Schema } from "../../runtime/codec/schema.js";
import type { ComplexTypeDescriptor, TypeDescriptor } from "../../runtime/descriptors/schema.js";
import { XS } from "../../runtime/xml/names.js";

/** The types whose members a type has, its own last. A change in a base is then told once, under the base's name. */
export function lineageOf(schema: Schema, type: ComplexTypeDescriptor): ComplexTypeDescriptor[] {
  const lineage = [type];
  for (const { inherits, base } of lineage) {
    const next = inherits && base !== undefined ? schema.type(base) : undefined;
    if (next?.kind === "complex") lineage.push(next);
  }
  return lineage.reverse();
}

export function labelOf({ id, name, namespace }: TypeDescriptor): string {
  return namespace === XS ? id : (name ?? id);
}

export function namesakeIn(schema: Schema, { namespace = "", name }: TypeDescriptor): TypeDescriptor | undefined {
  return name === undefined ? undefined : schema.findType(namespace, name);
}
