import { Schema } from "../../runtime/codec/schema.js";
import type { PrefixMap, TypeId } from "../../runtime/descriptors/schema.js";
import type { SimpleCodec, SimpleValue } from "../../runtime/values/simple-codec.js";
import type { Contract } from "../contract.js";

/** A contract's schema, with some of what its simple types do replaced. */
export class WrappedSchema extends Schema {
  readonly #wrap: (codec: SimpleCodec) => Partial<SimpleCodec>;

  constructor({ descriptor }: Contract, wrap: (codec: SimpleCodec) => Partial<SimpleCodec>) {
    super([...descriptor.types, ...descriptor.elements, ...descriptor.attributes]);
    this.#wrap = wrap;
  }

  override simple(id: TypeId): SimpleCodec {
    const codec = super.simple(id);
    return {
      builtIn: codec.builtIn,
      read: (text, context) => codec.read(text, context),
      write: (value, context) => codec.write(value, context),
      identity: (text, context) => codec.identity(text, context),
      fromJson: (json) => codec.fromJson(json),
      ...this.#wrap(codec),
    };
  }
}

/** The value of a text, if it has one. */
export function readQuietly(codec: SimpleCodec, text: string, prefixes: PrefixMap = {}): SimpleValue | undefined {
  return codec.read(text, {
    report() {},
    identify() {},
    hasUnparsedEntity: () => true,
    resolve: (prefix) => (Object.hasOwn(prefixes, prefix) ? prefixes[prefix] : prefix === "" ? "" : undefined),
  });
}
