import type {
  Facets,
  PrefixMap,
  SimpleTypeDescriptor,
  TypeId,
  ValueConstraint,
} from "../../../runtime/descriptors/schema.js";
import { toNumber } from "../../../runtime/forms/numbers.js";
import {
  type Representation,
  representationOf,
  type SimpleTypeLookup,
} from "../../../runtime/values/built-in-types.js";
import { compileSimpleType } from "../../../runtime/values/compile-simple.js";
import type { SimpleCodec, SimpleValue } from "../../../runtime/values/simple-codec.js";
import { foldRestrictions } from "../../bind/fold-restrictions.js";
import { readLiteral } from "../../xsd/lexical.js";
import type { Catalog } from "../catalog.js";
import { expressionOf, expressionText } from "../printer/expression.js";
import { codeSpan } from "../printer/text.js";
import { arrayOf, GLOBAL, keyword, reference, type TypeNode, unionOf } from "../printer/type-node.js";
import { convertedName, FORMS_PATH } from "../style.js";
import { facetNotes, paragraphsOf } from "./jsdoc.js";

/** Dates and durations are kept as written, and one value has several spellings. */
const TEMPORAL = /^xs:(duration|dateTime|time|date|g[A-Z]\w+)$/;

/** Built-in types that say all there is to say by their TypeScript type. */
const PLAIN = new Set(["xs:string", "xs:boolean", "xs:anySimpleType"]);

/** The notes of a type repeat those of its anonymous bases, but of no more than this many. */
const MAX_NOTED_BASES = 16;

/** The TypeScript types of simple types and of their values. */
export class SimpleTypes {
  readonly #catalog: Catalog;
  readonly #codecs = new Map<TypeId, SimpleCodec>();
  readonly #definitions = new Map<TypeId, TypeNode>();
  readonly #folded: SimpleTypeLookup;

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
    this.#folded = foldRestrictions(catalog.simple);
  }

  /** An anonymous restriction with no enumeration is spelt out where it is used: its name would say nothing. */
  isDeclared(type: SimpleTypeDescriptor): boolean {
    if (!this.#catalog.own(type.id)) return false;
    return type.name !== undefined || type.facets?.enumeration !== undefined || type.memberTypes !== undefined;
  }

  /** The type as a member has it. */
  use(id: TypeId, constraint?: ValueConstraint): TypeNode {
    const form = this.#catalog.formOf(id);
    const hasLiterals = !form || form.kind === "integer";
    const fixed = hasLiterals && constraint?.fixed && this.#literal(id, constraint.value, constraint.namespaces);
    if (fixed) return keyword(fixed);
    const type = this.#catalog.simple(id);
    return this.isDeclared(type) ? this.#catalog.typeReference(type) : this.definition(type);
  }

  definition(type: SimpleTypeDescriptor): TypeNode {
    const known = this.#definitions.get(type.id);
    if (known) return known;
    // Bases come first, in a loop: a chain of anonymous restrictions may be deeper than the stack.
    const pending: SimpleTypeDescriptor[] = [];
    for (let base = this.#speltBase(type); base && !this.#definitions.has(base.id); base = this.#speltBase(base)) {
      pending.push(base);
    }
    for (const base of pending.reverse()) this.#define(base);
    return this.#define(type);
  }

  #speltBase(type: SimpleTypeDescriptor): SimpleTypeDescriptor | undefined {
    const base = type.base !== undefined && this.#catalog.own(type.id) && this.#catalog.simple(type.base);
    return base && !this.isDeclared(base) ? base : undefined;
  }

  #define(type: SimpleTypeDescriptor): TypeNode {
    const definition = this.#formed(type);
    this.#definitions.set(type.id, definition);
    return definition;
  }

  #formed(type: SimpleTypeDescriptor): TypeNode {
    const form = this.#catalog.formOf(type.id);
    if (form?.kind === "converter") return reference(FORMS_PATH, convertedName(form.id));
    if (form && !this.#catalog.own(type.id) && form.kind !== "list") {
      return form.kind === "date" ? reference(GLOBAL, "Date") : keyword("number");
    }
    return this.#spelt(type, false);
  }

  /** The type in the default form, as a converter and a union have it. */
  raw(id: TypeId): TypeNode {
    return this.#catalog.formOf(id) ? this.#spelt(this.#catalog.simple(id), true) : this.use(id);
  }

  #spelt(type: SimpleTypeDescriptor, raw: boolean): TypeNode {
    const use = (id: TypeId): TypeNode => (raw ? this.raw(id) : this.use(id));
    const literals = this.#enumerationLiterals(type, raw);
    if (literals) return literals;
    if (type.representation === "lexical") return keyword("string");
    if (type.representation === "number") return this.#inheritedLiterals(type) ?? keyword("number");
    if (type.itemType) return arrayOf(use(type.itemType));
    if (type.memberTypes) return unionOf(type.memberTypes.map((member) => this.raw(member)));
    if (type.base && this.#catalog.own(type.id)) return use(type.base);
    return primitive(representationOf(type.id, this.#catalog.simple));
  }

  /** What the TypeScript type leaves unsaid: the built-in type and the facets. */
  notes(type: SimpleTypeDescriptor, bases: number = MAX_NOTED_BASES): string[] {
    if (!this.#catalog.own(type.id)) return PLAIN.has(type.id) ? [] : [`${codeSpan(type.id)}.`];
    const base = bases > 0 && this.#speltBase(type);
    const notes = [...(base ? this.notes(base, bases - 1) : []), ...facetNotes(type.facets)];
    const enumeration = type.facets?.enumeration;
    if (enumeration && !this.#enumerationLiterals(type)) {
      notes.push(
        "One of:",
        ...enumeration.map((value, index, all) => codeSpan(value) + (index < all.length - 1 ? "," : ".")),
      );
    }
    return notes;
  }

  /** The values of an enumeration, its own or inherited, in TypeScript form. */
  values(type: SimpleTypeDescriptor): SimpleValue[] {
    const { enumeration = [], namespaces } = this.#enumerated(type) ?? {};
    const values = enumeration.flatMap((text) => [this.#shown(type.id, text, namespaces)]);
    return [...new Set(values)].filter((value) => value !== undefined);
  }

  #enumerated(type: SimpleTypeDescriptor): Facets | undefined {
    return this.#steps(type.id).find((step) => step.facets?.enumeration)?.facets;
  }

  /** The base's literals are bigints where this type's values are numbers. */
  #inheritedLiterals(type: SimpleTypeDescriptor): TypeNode | undefined {
    const facets = this.#enumerated(type);
    return facets && this.#enumerationLiterals({ ...type, facets });
  }

  #enumerationLiterals(
    { id, facets, valueDocumentation = {} }: SimpleTypeDescriptor,
    raw = false,
  ): TypeNode | undefined {
    if (!facets?.enumeration || !this.#hasOneSpelling(id)) return undefined;
    const literals: TypeNode[] = [];
    for (const value of facets.enumeration) {
      const read = raw ? this.#read(id, value, facets.namespaces) : this.#shown(id, value, facets.namespaces);
      if (read === undefined) continue;
      const text = literalText(read);
      if (text === undefined) return undefined;
      const paragraphs = Object.hasOwn(valueDocumentation, value) ? paragraphsOf(valueDocumentation[value]) : [];
      literals.push({ kind: "keyword", text, ...(paragraphs.length > 0 && { doc: { paragraphs } }) });
    }
    return unionOf(literals);
  }

  #literal(id: TypeId, text: string, namespaces: PrefixMap | undefined): string | undefined {
    return this.#hasOneSpelling(id) ? literalText(this.#shown(id, text, namespaces)) : undefined;
  }

  /** Whether equal values in XML are always the same value in TypeScript. */
  #hasOneSpelling(id: TypeId): boolean {
    const representation = representationOf(id, this.#folded);
    if (representation === "decimal" || representation === "bytes" || representation === "list") return false;
    const steps = this.#steps(id);
    const members = steps.find((step) => step.memberTypes)?.memberTypes;
    if (!members) return !steps.some((step) => TEMPORAL.test(step.id));
    // A lexical union keeps `01` as written, where a union of values reads it as 1.
    const keepsText = (member: TypeId): boolean => representationOf(member, this.#folded) === "string";
    return members.every((member) => this.#hasOneSpelling(member) && (representation === "union" || keepsText(member)));
  }

  /** The type and its bases. */
  #steps(id: TypeId): SimpleTypeDescriptor[] {
    const steps = [this.#folded(id)];
    for (const { base } of steps) if (base) steps.push(this.#folded(base));
    return steps;
  }

  /** As a number where the options say so; then undefined if it would lose digits. */
  #shown(id: TypeId, text: string, namespaces: PrefixMap | undefined): SimpleValue | undefined {
    const value = this.#read(id, text, namespaces);
    const kind = this.#catalog.formOf(id)?.kind;
    try {
      return kind === "integer" || kind === "decimal" ? (toNumber(value) as SimpleValue | undefined) : value;
    } catch {
      return undefined;
    }
  }

  #read(id: TypeId, text: string, namespaces: PrefixMap = {}): SimpleValue | undefined {
    const codec = this.#codecs.get(id) ?? compileSimpleType(id, this.#folded);
    this.#codecs.set(id, codec);
    return readLiteral(codec, text, namespaces);
  }
}

function primitive(representation: Representation): TypeNode {
  if (representation === "bytes") return reference(GLOBAL, "Uint8Array");
  if (representation === "number" || representation === "float") return keyword("number");
  return keyword(representation === "boolean" || representation === "bigint" ? representation : "string");
}

function literalText(value: SimpleValue | undefined): string | undefined {
  if (value === undefined || typeof value === "object") return undefined;
  if (typeof value === "number" && !Number.isFinite(value)) return undefined;
  return expressionText(expressionOf(value));
}
