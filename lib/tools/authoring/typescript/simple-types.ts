import { ts } from "ts-morph";
import { findIllegalCharacter } from "../../../runtime/xml/characters.js";
import type { SimpleTypeSpec } from "../builder/model.js";
import type { SchemaBuilder } from "../builder/schema-builder.js";
import { builtInOf, checkFacets, constrains, facetsOf, type Primitive } from "./facets.js";
import { commentOf, type Tag } from "./jsdoc.js";
import { armsOf, literalOf, primitiveOf } from "./shapes.js";
import type { TypeScriptSource } from "./source.js";
import type { TypeNames } from "./type-names.js";

export type Alias = ts.TypeAliasDeclaration | ts.EnumDeclaration;
type Simple = string | SimpleTypeSpec;

/** Writes primitives, literals and their unions. */
export class SimpleTypes {
  readonly #source: TypeScriptSource;
  readonly #schema: SchemaBuilder;
  readonly #names: TypeNames;
  readonly #named = new Map<Alias, string>();
  readonly #restrictions = new Map<string, { base: string; tags: readonly Tag[] }>();

  constructor(source: TypeScriptSource, schema: SchemaBuilder, names: TypeNames) {
    this.#source = source;
    this.#schema = schema;
    this.#names = names;
  }

  /** `aliases` are those that the member's type leads through, and `tags` are its own. */
  of(arms: readonly ts.Type[], aliases: readonly Alias[], tags: readonly Tag[], node: ts.Node): Simple {
    const inherited = aliases.toReversed().flatMap((alias) => commentOf(this.#source, alias).tags);
    const own = tags.filter(constrains);
    const alias = aliases.find((each) => {
      const declared = armsOf(this.#source.checker.getTypeAtLocation(each.name)).arms;
      return declared.length === arms.length && declared.every((arm) => arms.includes(arm));
    });
    const outer = alias ? aliases.slice(0, aliases.indexOf(alias)) : [];
    if (!alias || own.length > 0 || outer.some((each) => commentOf(this.#source, each).tags.some(constrains))) {
      return this.#describe(arms, [...inherited, ...own], node);
    }
    const known = this.#named.get(alias);
    if (known) return known;
    const name = this.#names.declared(alias.name.text);
    this.#named.set(alias, name);
    const type = this.#describe(arms, inherited, alias);
    const { documentation } = commentOf(this.#source, alias);
    this.#schema.simpleType(name, { ...(typeof type === "string" ? { base: type } : type), documentation });
    return name;
  }

  async check(): Promise<void> {
    for (const { base, tags } of this.#restrictions.values()) await checkFacets(base, tags, this.#source.diagnostics);
  }

  #describe(arms: readonly ts.Type[], tags: readonly Tag[], node: ts.Node): Simple {
    const groups = new Map<Primitive, ts.Type[]>();
    for (const arm of arms) {
      const primitive = primitiveOf(this.#source, arm) as Primitive;
      groups.set(primitive, [...(groups.get(primitive) ?? []), arm]);
    }
    if (groups.size === 1) return this.#atomic([...groups.keys()][0] as Primitive, arms, tags, node);
    // XML has only text, so each member of a union must be known by its spelling.
    const isPlain = (arm: ts.Type): boolean =>
      arm.isStringLiteral() && !/^\s*([-+.\d][-+.\de]*|true|false|-?INF|NaN)\s*$/i.test(arm.value);
    const kinds = (["number", "bigint", "boolean", "string"] as const).filter((kind) => groups.has(kind));
    if (
      kinds.length < groups.size ||
      (groups.has("number") && groups.has("bigint")) ||
      groups.get("string")?.every(isPlain) === false
    ) {
      const message = `A union of ${[...groups.keys()].join(" and ")} has no XSD form, as XML could not tell which a text is. Choose one, or give each a member of its own.`;
      this.#source.error("no-xsd-form", message, node);
      return "xs:string";
    }
    return {
      union: kinds.map((kind, index) => this.#atomic(kind, groups.get(kind) ?? [], index === 0 ? tags : [], node)),
    };
  }

  #atomic(primitive: Primitive, arms: readonly ts.Type[], tags: readonly Tag[], node: ts.Node): Simple {
    const { diagnostics, checker } = this.#source;
    const values = arms.map(literalOf);
    const isEnumeration = values.every((value) => value !== undefined);
    const areIntegers = values.every((value) => typeof value === "number" && (value | 0) === value);
    const stated = builtInOf(primitive, tags, diagnostics);
    const base = areIntegers && stated === "xs:double" ? "xs:int" : stated;
    if (primitive === "Date") {
      const message = `Date is written as ${base}, which bindings give as a string by default. To have the same type on both sides, use string with @xsdType ${base.slice(3)}.`;
      diagnostics.warning("date-as-string", message, this.#source.placeOf(node));
    }
    const facets = facetsOf(tags);
    if (Object.keys(facets).length > 0) this.#restrictions.set(JSON.stringify([base, tags]), { base, tags });
    if (primitive === "boolean" && arms.length === 1)
      return { base, pattern: checker.typeToString(arms[0] as ts.Type) };
    if (!isEnumeration) return Object.keys(facets).length > 0 ? { base, ...facets } : base;
    if (findIllegalCharacter(values.join()) >= 0) {
      this.#source.error("no-xsd-form", "A value has a control character, which XML cannot hold. Remove it.", node);
      return base;
    }
    const enumeration = arms.map((arm, index) => ({
      value: values[index] as string | number,
      documentation: commentOf(this.#source, arm.getSymbol()?.declarations?.find(ts.isEnumMember)).documentation,
    }));
    // The checker orders a union by when it first met each literal, which may be in TypeScript's own declarations.
    const written = node.getText();
    const position = ({ value }: { value: string | number }): number =>
      typeof value === "number"
        ? value
        : Math.max(...['"', "'"].map((quote) => written.indexOf(quote + value + quote)));
    return { base, ...facets, enumeration: enumeration.sort((a, b) => position(a) - position(b)) };
  }
}
