/**
 * Descriptors of schema components: plain, JSON-safe data in which every name and shape is already decided.
 * A property that holds its default is left out, which keeps generated code short.
 */

import type { Forms, Schema } from "../codec/schema.js";

/** `xs:int` for a built-in type; otherwise the type's TypeScript identifier, unique in its contract. */
export type TypeId = string;

export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** For people and tools. The runtime reads neither, and generated code has them as JSDoc instead. */
export interface Annotated {
  readonly documentation?: string;
  readonly source?: SourceLocation;
}

export interface Named {
  readonly name: string;
  /** Left out for no namespace. */
  readonly namespace?: string;
}

/** The prefixes that a lexical QName needs; `""` is the default namespace. */
export type PrefixMap = Readonly<Record<string, string>>;

export interface ValueConstraint {
  /** The lexical form, as in the schema. */
  readonly value: string;
  /** Left out for a default. */
  readonly fixed?: true;
  readonly namespaces?: PrefixMap;
}

export type DerivationMethod = "extension" | "restriction";

interface TypeBase extends Annotated {
  readonly id: TypeId;
  /** Left out for an anonymous type. */
  readonly name?: string;
  readonly namespace?: string;
  /** The value of `$type`, where it is not `name` because two types share that. */
  readonly tag?: string;
  /** Left out for `xs:anyType` (complex types) and `xs:anySimpleType` (lists and unions). */
  readonly base?: TypeId;
  /** The named types that derive directly from this one, sorted. */
  readonly derived?: readonly TypeId[];
}

/** The facets of one restriction step, in lexical form. Those of the base types apply too. */
export interface Facets {
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** Alternatives, in XSD's own syntax. */
  readonly pattern?: readonly string[];
  readonly enumeration?: readonly string[];
  readonly whiteSpace?: "preserve" | "replace" | "collapse";
  readonly minInclusive?: string;
  readonly maxInclusive?: string;
  readonly minExclusive?: string;
  readonly maxExclusive?: string;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  /** For an enumeration of QNames. */
  readonly namespaces?: PrefixMap;
}

/** A list has `itemType`, a union has `memberTypes`, and a restriction has `base`. */
export interface SimpleTypeDescriptor extends TypeBase {
  readonly kind: "simple";
  readonly itemType?: TypeId;
  readonly memberTypes?: readonly TypeId[];
  readonly facets?: Facets;
  /**
   * Overrides the representation of the base type, for this type and its restrictions. `number`: a wide integer whose
   * facets keep it within ±(2^53 − 1). `lexical`: a union whose members could not be told apart in JSON.
   */
  readonly representation?: "number" | "lexical";
  /** The identifier of the exported list of values, for a named type that is an enumeration. */
  readonly valuesId?: string;
  /** The documentation of each enumeration value that has some. */
  readonly valueDocumentation?: Readonly<Record<string, string>>;
}

/**
 * With `simpleContent` the value is `{ $value, …attributes }`, or the bare simple value where the type allows no
 * attribute at all. With `mixed` it is `{ $items, …attributes }`: text, and an object with one key for each child.
 */
export interface ComplexTypeDescriptor extends TypeBase {
  readonly kind: "complex";
  /** Left out for a restriction. */
  readonly extension?: true;
  /**
   * `particle` and `attributes` hold only what this type adds to those of `base`, whose keys stay the same.
   * Every other property is always complete. Never set together with `mixed`.
   */
  readonly inherits?: true;
  readonly abstract?: true;
  readonly block?: readonly DerivationMethod[];
  readonly mixed?: true;
  readonly simpleContent?: TypeId;
  readonly particle?: Particle;
  readonly attributes?: readonly AttributeUse[];
  readonly attributeWildcard?: Wildcard;
  /** The identifier of the union of this type and its subtypes, for a type that has `derived`. */
  readonly unionId?: string;
}

/** `soapenc:Array` or a type derived from it. Its value is a plain array. */
export interface ArrayTypeDescriptor extends TypeBase {
  readonly kind: "array";
  /** An array of arrays (`xs:int[][]`) has an anonymous array type here. */
  readonly itemType: TypeId;
  /** Above 1 for `xs:int[,]`, whose value is nested that deep. */
  readonly dimensions?: number;
  /** The element that items are written as. Left out for an unqualified `item`. */
  readonly item?: Named;
}

export type TypeDescriptor = SimpleTypeDescriptor | ComplexTypeDescriptor | ArrayTypeDescriptor;

export interface AttributeDeclaration extends Named, Annotated {
  readonly type: TypeId;
  readonly valueConstraint?: ValueConstraint;
}

export interface AttributeUse extends AttributeDeclaration {
  /** The property's name, where it is not `name`. */
  readonly key?: string;
  readonly required?: true;
}

export interface GlobalAttribute extends AttributeDeclaration {
  readonly kind: "attribute";
}

/** One alternative of a selector or field. A name test is `{namespace}local`, `local`, `{namespace}*` or `*`. */
export interface IdentityPath {
  /** The path starts with `.//`. */
  readonly descendants?: true;
  /** Name tests of child steps; `.` steps are left out. */
  readonly steps: readonly string[];
  /** The name test of a final attribute step. */
  readonly attribute?: string;
}

export interface IdentityConstraint {
  readonly category: "unique" | "key" | "keyref";
  /** `{namespace}local` */
  readonly name: string;
  readonly refer?: string;
  readonly selector: readonly IdentityPath[];
  readonly fields: readonly (readonly IdentityPath[])[];
}

export interface ElementDeclaration extends Named, Annotated {
  readonly type: TypeId;
  readonly nillable?: true;
  readonly abstract?: true;
  readonly valueConstraint?: ValueConstraint;
  /** The derivations that `xsi:type` may not use here. */
  readonly block?: readonly DerivationMethod[];
  readonly identityConstraints?: readonly IdentityConstraint[];
}

export interface GlobalElement extends ElementDeclaration {
  readonly kind: "element";
  /** The identifier of the exported constant. */
  readonly id: string;
  /** `{namespace}local` of the head. */
  readonly substitutionGroup?: string;
}

/** With neither `only` nor `not`, every namespace is allowed. `""` stands for no namespace. */
export interface Wildcard {
  readonly only?: readonly string[];
  readonly not?: readonly string[];
  readonly processContents: "strict" | "lax" | "skip";
}

/** Both default to 1. A particle with `maxOccurs="0"` is left out. */
export interface Occurs {
  readonly minOccurs?: number;
  readonly maxOccurs?: number | "unbounded";
}

/** A reference to a global element carries a copy of its declaration. */
export interface ElementParticle extends ElementDeclaration, Occurs {
  readonly kind: "element";
  /** The property's name, where it is not `name`. */
  readonly key?: string;
  /** The value is an array. Never set in mixed content. */
  readonly array?: true;
  /** The declaration is a global one. */
  readonly global?: true;
}

export interface WildcardParticle extends Wildcard, Occurs, Annotated {
  readonly kind: "any";
  /** `$any`, `$any2`, … */
  readonly key: string;
  /** The value is an array: always, but for a wildcard that stands for one element inside `$items`. */
  readonly array?: true;
}

/** Named groups are inlined, and a reference to the head of a substitution group is a choice of its members. */
export interface GroupParticle extends Occurs, Annotated {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly Particle[];
  /**
   * `$items`, `$items2`, …: the value is an array with an object for each repetition, which has keys of its own.
   * Without it the members belong to the enclosing object. Outside mixed content, a repeating group has no key only
   * when it is a sequence around one element or wildcard, which is then an `array`.
   */
  readonly key?: string;
  /** `{namespace}local` of the head, for a choice that stands for a substitution group. */
  readonly substitutionGroup?: string;
}

export type Particle = ElementParticle | WildcardParticle | GroupParticle;

/** Links to the definitions that something needs. Generated code has them so that a bundler can drop the rest. */
export interface Linked {
  readonly uses?: () => readonly Definition[];
  /** On a service or an element, where binding options change the form of values. */
  readonly forms?: (schema: Schema) => Forms;
}

export type Definition = (TypeDescriptor | GlobalElement | GlobalAttribute) & Linked;
