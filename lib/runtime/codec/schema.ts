import type {
  AttributeUse,
  ComplexTypeDescriptor,
  Definition,
  ElementDeclaration,
  GlobalAttribute,
  GlobalElement,
  Linked,
  Particle,
  SimpleTypeDescriptor,
  TypeDescriptor,
  TypeId,
} from "../descriptors/schema.js";
import type { Issue } from "../errors.js";
import { builtInType } from "../values/built-in-types.js";
import { compileSimpleType } from "../values/compile-simple.js";
import type { SimpleCodec } from "../values/simple-codec.js";
import { expandedName, XS } from "../xml/names.js";
import { sharedName } from "../xml/shared-name.js";
import type { ElementRule } from "./element-rule.js";
import type { Encoded, EncodeOptions } from "./encoder.js";
import { ANY_MAP, openType } from "./open-types.js";

export { ANY_ARRAY, ANY_TYPE } from "./open-types.js";

/** Stands between a program's values and the codec's, where binding options make them differ. */
export interface Forms {
  read(rule: ElementRule, decoded: unknown, issues: Issue[]): unknown;
  fromJson(rule: ElementRule, json: unknown): unknown;
  encode(declaration: ElementDeclaration, value: unknown, options: EncodeOptions): Encoded;
  /** A valid value as the codec has it. */
  plain(declaration: ElementDeclaration, value: unknown): unknown;
  formOf(id: TypeId): {
    readonly flattened: boolean;
    readonly converter: unknown;
    readonly validators: readonly unknown[];
  };
}

const linkedSchemas = /* @__PURE__ */ new WeakMap<object, Schema>();

/** A set of definitions, indexed. */
export class Schema {
  readonly elements: readonly GlobalElement[];
  forms: Forms | undefined = undefined;
  readonly #types = new Map<TypeId, TypeDescriptor>();
  readonly #namedTypes = new Map<string, TypeDescriptor[]>();
  readonly #elements = new Map<string, GlobalElement>();
  readonly #attributes = new Map<string, GlobalAttribute>();
  readonly #codecs = new Map<TypeId, SimpleCodec>();

  constructor(definitions: Iterable<Definition>) {
    const reached = new Set(definitions);
    for (const definition of reached) {
      for (const used of definition.uses?.() ?? []) reached.add(used);
      this.#add(definition);
    }
    this.elements = [...this.#elements.values()];
  }

  /** What a generated service or element can reach. */
  static of(linked: Linked | Definition): Schema {
    const key = linked.uses ?? linked;
    let schema = linkedSchemas.get(key);
    if (!schema) {
      schema = new Schema("kind" in linked ? [linked] : (linked.uses?.() ?? []));
      schema.forms = linked.forms?.(schema);
      linkedSchemas.set(key, schema);
    }
    return schema;
  }

  type(id: TypeId): TypeDescriptor {
    const type = this.#types.get(id) ?? builtIn(id);
    if (!type) throw new Error(`The type ${id} is not among the definitions. Generate the bindings again.`);
    return type;
  }

  findType(namespace: string, local: string): TypeDescriptor | undefined {
    const declared = this.typesNamed(local).find((type) => (type.namespace ?? "") === namespace);
    return (namespace === XS ? builtIn(`xs:${local}`) : undefined) ?? declared;
  }

  typesNamed(local: string): readonly TypeDescriptor[] {
    return this.#namedTypes.get(local) ?? [];
  }

  element(namespace: string, local: string): GlobalElement | undefined {
    return this.#elements.get(sharedName(namespace, local));
  }

  attribute(namespace: string, local: string): GlobalAttribute | undefined {
    return this.#attributes.get(expandedName(namespace, local));
  }

  simple(id: TypeId): SimpleCodec {
    let codec = this.#codecs.get(id);
    if (!codec) {
      codec = compileSimpleType(id, (next) => this.type(next) as SimpleTypeDescriptor);
      this.#codecs.set(id, codec);
    }
    return codec;
  }

  /** With the inherited content. */
  particleOf(type: ComplexTypeDescriptor): Particle | undefined {
    const particles = this.#lineage(type).flatMap(({ particle }) => particle ?? []);
    return particles.length > 1 ? { kind: "sequence", particles } : particles[0];
  }

  /** With the inherited ones. */
  attributesOf(type: ComplexTypeDescriptor): readonly AttributeUse[] {
    return this.#lineage(type).flatMap(({ attributes }) => attributes ?? []);
  }

  /** The named types below this one, parents first. */
  subtypesOf(type: TypeDescriptor): TypeDescriptor[] {
    const found = [type];
    for (const parent of found) for (const id of parent.derived ?? []) found.push(this.type(id));
    return found.slice(1);
  }

  /** The value of `$type`. */
  tagOf(type: TypeDescriptor): string {
    const isShadowed = type === ANY_MAP && this.typesNamed("Map").length > 0;
    return isShadowed ? expandedName(type.namespace, "Map") : (type.tag ?? type.name ?? type.id);
  }

  /** The types whose members a type has, its own last. */
  #lineage(type: ComplexTypeDescriptor): ComplexTypeDescriptor[] {
    const lineage = [type];
    for (const { inherits, base } of lineage) {
      const next = inherits && base !== undefined ? this.type(base) : undefined;
      if (next?.kind === "complex") lineage.push(next);
    }
    return lineage.reverse();
  }

  #add(definition: Definition): void {
    if (definition.kind === "element") {
      this.#elements.set(expandedName(definition.namespace, definition.name), definition);
    } else if (definition.kind === "attribute") {
      this.#attributes.set(expandedName(definition.namespace, definition.name), definition);
    } else {
      this.#types.set(definition.id, definition);
      const { name } = definition;
      if (name !== undefined) this.#namedTypes.set(name, [...this.typesNamed(name), definition]);
    }
  }
}

function builtIn(id: TypeId): TypeDescriptor | undefined {
  return builtInType(id) ?? openType(id);
}
