import type { Schema } from "../../../runtime/codec/schema.js";
import type { SimpleTypeDescriptor, TypeId } from "../../../runtime/descriptors/schema.js";
import { builtInType } from "../../../runtime/values/built-in-types.js";
import { type Derivation, derivationOf } from "../../../runtime/values/derivation.js";
import { prefixResolver } from "../../../runtime/values/facets.js";
import type { SimpleCodec } from "../../../runtime/values/simple-codec.js";
import { Trial } from "../../../runtime/values/trial.js";

/** A simple type with its restrictions folded, so that how it was put together does not count. */
export interface ValueSpace extends Derivation {
  readonly schema: Schema;
  readonly id: TypeId;
  /** For an atomic type, its built-in types from the closest to the primitive. */
  readonly builtIns: readonly TypeId[];
}

export function valueSpace(schema: Schema, id: TypeId): ValueSpace {
  const derivation = derivationOf(id, (next) => schema.type(next) as SimpleTypeDescriptor);
  const builtIns: TypeId[] = [];
  for (let type = builtInType(derivation.root.id); type?.base; type = builtInType(type.base)) {
    if (!type.itemType) builtIns.push(type.id);
  }
  return { ...derivation, schema, id, builtIns };
}

export function accepts(codec: SimpleCodec, text: string, owner?: ValueSpace): boolean {
  const trial = new Trial(prefixResolver(owner?.facets.namespaces));
  return codec.read(text, trial) !== undefined && trial.passed;
}

/** The values of an enumeration that another type refuses. Undefined where the type is no enumeration. */
export function refusedValues(space: ValueSpace, other: ValueSpace): string[] | undefined {
  const [own, others] = [space.schema.simple(space.id), other.schema.simple(other.id)];
  return space.facets.enumeration?.filter((text) => !accepts(others, text, space) && accepts(own, text, space));
}

export function describeSpace({ root, schema }: ValueSpace): string {
  const describe = (id: TypeId): string =>
    schema.type(id).name === undefined ? describeSpace(valueSpace(schema, id)) : id;
  if (root.memberTypes) return `a union of ${root.memberTypes.map(describe).join(", ")}`;
  return root.itemType && !builtInType(root.id) ? `a list of ${describe(root.itemType)}` : root.id;
}
