import { primitiveOf } from "../../../compiler/xsd/built-ins.js";
import type { SimpleType } from "../../../compiler/xsd/components.js";
import type { SimpleTypeDescriptor, TypeId, ValueConstraint } from "../../../runtime/descriptors/schema.js";
import { builtInType, representationOf } from "../../../runtime/values/built-in-types.js";
import { compileSimpleType } from "../../../runtime/values/compile-simple.js";
import type { Resolver } from "../../../runtime/values/datatype.js";
import { type Derivation, derivationOf } from "../../../runtime/values/derivation.js";
import { prefixResolver } from "../../../runtime/values/facets.js";
import { atomicType } from "../../../runtime/values/primitives.js";
import type { ReadContext, SimpleCodec } from "../../../runtime/values/simple-codec.js";

function contextOf(scope: Resolver, report: ReadContext["report"]): ReadContext {
  return { report, identify: () => {}, hasUnparsedEntity: () => true, resolve: (prefix) => scope.resolve(prefix) };
}

/** Judges the values that a schema states, with the codecs that judge those of a document. */
export class Values {
  readonly #ids = new Map<SimpleType, TypeId>();
  readonly #types = new Map<TypeId, SimpleType>();
  readonly #codecs = new Map<SimpleType, SimpleCodec>();

  /** Why the type refuses a text, as a sentence. */
  refusal(text: string, type: SimpleType, scope: Resolver): string | undefined {
    const problems: string[] = [];
    this.#codecOf(type).read(
      text,
      contextOf(scope, (problem) => problems.push(problem)),
    );
    return problems[0];
  }

  areEqual(a: ValueConstraint, b: ValueConstraint, type: SimpleType | undefined): boolean {
    if (a.value === b.value || !type) return a.value === b.value;
    const [first, second] = [a, b].map(({ value, namespaces }) =>
      this.#codecOf(type).identity(value, prefixResolver(namespaces)),
    );
    return first !== undefined && first === second;
  }

  /** Below, at or above zero as `a` is below, at or above `b`. NaN where they have no order. */
  compare(a: string, b: string, { atoms: [atom = ""] }: SimpleType): number {
    const primitive = primitiveOf(atom);
    const datatype = atomicType(primitive, representationOf(`xs:${primitive}`, this.#lookUp));
    const value = datatype.read(
      a,
      contextOf(prefixResolver(), () => {}),
    );
    return (value === undefined ? undefined : datatype.comparer?.(b)?.(a, value)) ?? Number.NaN;
  }

  derivationOf(type: SimpleType): Derivation {
    return derivationOf(this.#idOf(type), this.#lookUp);
  }

  #codecOf(type: SimpleType): SimpleCodec {
    const codec = this.#codecs.get(type) ?? compileSimpleType(this.#idOf(type), this.#lookUp);
    this.#codecs.set(type, codec);
    return codec;
  }

  #idOf(type: SimpleType): TypeId {
    const id = this.#ids.get(type) ?? (type.builtIn ? `xs:${type.name}` : `type${this.#ids.size}`);
    this.#ids.set(type, id);
    this.#types.set(id, type);
    return id;
  }

  readonly #lookUp = (id: TypeId): SimpleTypeDescriptor => {
    const { base, itemType, memberTypes, facets } = this.#types.get(id) ?? {};
    return (
      builtInType(id) ?? {
        kind: "simple",
        id,
        ...(base && { base: this.#idOf(base) }),
        ...(itemType && { itemType: this.#idOf(itemType) }),
        ...(memberTypes && { memberTypes: memberTypes.map((member) => this.#idOf(member)) }),
        ...(facets && { facets }),
      }
    );
  };
}
