import { ts } from "ts-morph";
import type { ComplexTypeSpec, Particle } from "../builder/model.js";
import type { SchemaBuilder } from "../builder/schema-builder.js";
import { commentOf } from "./jsdoc.js";
import { type Member, type MemberContext, memberOf, writeMember } from "./members.js";
import { armsOf, obstacleOf } from "./shapes.js";
import { SimpleTypes } from "./simple-types.js";
import type { TypeScriptSource } from "./source.js";
import { symbolOf, TypeNames } from "./type-names.js";

/** A generic type that instantiates itself with ever new arguments has no end. */
const MAX_INSTANCES = 500;

/** Writes object types, and all that they lead to. */
export class ComplexTypes implements MemberContext {
  readonly source: TypeScriptSource;
  readonly simpleTypes: SimpleTypes;
  readonly #schema: SchemaBuilder;
  readonly #names: TypeNames;
  readonly #written = new Map<ts.Type, string>();
  readonly #instances = new Map<ts.Node, number>();
  readonly #waiting: (() => void)[] = [];
  readonly #requiredArrays = new Map<ts.Node, string>();

  constructor(source: TypeScriptSource, schema: SchemaBuilder) {
    this.source = source;
    this.#schema = schema;
    this.#names = new TypeNames(source);
    this.simpleTypes = new SimpleTypes(source, schema, this.#names);
  }

  complexType(given: ts.Type, place: string, node: ts.Node): string {
    const { arms } = armsOf(given);
    const type = arms.length === 1 ? (arms[0] as ts.Type) : this.source.checker.getNonNullableType(given);
    const known = this.#written.get(type);
    if (known) return known;
    const instances = (this.#instances.get(node) ?? 0) + 1;
    this.#instances.set(node, instances);
    if (instances > MAX_INSTANCES) {
      this.source.error(
        "no-xsd-form",
        "This generic type expands without end. Have it refer to itself with the same arguments.",
        node,
      );
      return "xs:anyType";
    }
    const name = this.#names.of(type, place);
    this.#written.set(type, name);
    for (const each of [type, ...arms]) this.#use(each);
    const declaration = this.source.declarationOf(symbolOf(type));
    this.#waiting.push(() => {
      const content =
        arms.length === 1 ? this.#object(type, name, node) : this.#choice(arms, name, declaration ?? node);
      this.#schema.complexType(name, { ...content, documentation: commentOf(this.source, declaration).documentation });
    });
    return name;
  }

  /** A type for an operation's parameters or its result. */
  wrapper(wish: string, members: readonly Member[]): string {
    const name = this.#names.madeUp(wish);
    this.#schema.complexType(name, this.#content(members, name));
    return name;
  }

  requiredArray({ node, name }: Member): void {
    this.#requiredArrays.set(node, name);
  }

  async finish(): Promise<void> {
    // The list grows as members lead to more types.
    for (const write of this.#waiting) write();
    await this.simpleTypes.check();
    const [first] = this.#requiredArrays;
    if (!first) return;
    const more = this.#requiredArrays.size - 1;
    const subject = more > 0 ? `${first[1]} and ${more} more required ${more > 1 ? "arrays" : "array"}` : first[1];
    const message = `${subject} must have at least one item, since an empty array leaves no trace in XML. Make an array optional or tag it @minItems 0 to allow none; @minItems 1 confirms it.`;
    this.source.diagnostics.warning("required-array", message, this.source.placeOf(first[0]));
  }

  #use(type: ts.Type): void {
    for (const symbol of [type.aliasSymbol, type.getSymbol()]) this.source.use(symbol);
    for (const part of type.isIntersection() ? type.types : (type.getBaseTypes() ?? [])) this.#use(part);
  }

  #membersOf(type: ts.Type, node: ts.Node): Member[] {
    const { source } = this;
    const isData = (symbol: ts.Symbol): boolean => {
      const declaration = symbol.declarations?.[0];
      // Of what a fault inherits from Error, only the message is for the caller.
      if (declaration && source.isStandard(declaration)) return symbol.name === "message";
      if (!declaration) return true;
      const isHidden = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
      return !isHidden && !symbol.name.startsWith("#") && !ts.isMethodDeclaration(declaration);
    };
    return source.checker
      .getPropertiesOfType(type)
      .filter(isData)
      .map((symbol) => memberOf(source, symbol, node));
  }

  /** XSD has one base, whose members cannot be changed. Any other's members are copied. */
  #object(type: ts.Type, name: string, node: ts.Node): ComplexTypeSpec {
    const members = this.#membersOf(type, node);
    for (const base of type.getBaseTypes() ?? []) {
      if (obstacleOf(this.source, base)) continue;
      const inherited = this.#membersOf(base, node);
      const own = members.filter(
        (member) => !inherited.some((other) => other.name === member.name && other.node === member.node),
      );
      if (own.length + inherited.length !== members.length) continue;
      const declaration = this.source.declarationOf(type.getSymbol()) ?? node;
      return { extends: this.complexType(base, `${name}Base`, declaration), ...this.#content(own, name) };
    }
    return this.#content(members, name);
  }

  /** What all arms share, then a choice of the rest. */
  #choice(arms: readonly ts.Type[], name: string, node: ts.Node): ComplexTypeSpec {
    const lists = arms.map((arm) =>
      this.#membersOf(arm, node).filter(({ type }) => armsOf(type).arms.length > 0 || armsOf(type).nullable),
    );
    const { checker } = this.source;
    const same = (a: Member, b: Member): boolean =>
      a.name === b.name && checker.isTypeAssignableTo(a.type, b.type) && checker.isTypeAssignableTo(b.type, a.type);
    const shared = (lists[0] ?? []).filter((member) =>
      lists.every((list) => list.some((other) => same(member, other))),
    );
    const rests = lists.map((list) => list.filter((member) => !shared.some((other) => other.name === member.name)));
    const names = rests.flat().map((member) => member.name);
    const repeated = names.find((each, index) => names.indexOf(each) !== index);
    const branches = repeated ? [] : rests.map((rest) => this.#content(rest, name));
    if (repeated || branches.some(({ attributes }) => attributes?.length)) {
      const cause = repeated ? `its arms differ in ${repeated}` : "an attribute is not in all its arms";
      const message = `This union has no XSD form: ${cause}. Give each arm members of its own, as in { card: Card } | { bank: Bank }, or let them extend one interface.`;
      return this.source.error("no-xsd-form", message, node) ?? {};
    }
    const choice = branches.map(
      ({ sequence = [] }): Particle => (sequence.length === 1 ? (sequence[0] as Particle) : { sequence }),
    );
    const { sequence = [], attributes = [] } = this.#content(shared, name);
    return { sequence: [...sequence, { choice }], attributes };
  }

  #content(members: readonly Member[], owner: string): ComplexTypeSpec {
    const written = members.flatMap((member) => writeMember(this, member, owner) ?? []);
    return {
      sequence: written.filter((each) => "element" in each),
      attributes: written.filter((each) => "attribute" in each),
    };
  }
}
