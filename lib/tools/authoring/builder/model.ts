/** `xs:int` is a built-in, `Order` is in the target namespace, and `{namespace}local` is anywhere. */
export type Reference = string;
export type Value = string | number | bigint | boolean;
export type DefinitionKind = "simpleType" | "complexType" | "element" | "attribute" | "group" | "attributeGroup";

export interface Annotated {
  readonly documentation?: string | undefined;
  readonly appinfo?: string | undefined;
}

export interface Facets {
  readonly enumeration?: readonly (Value | (Annotated & { readonly value: Value }))[];
  /** Several are alternatives. */
  readonly pattern?: string | readonly string[];
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minInclusive?: Value;
  readonly maxInclusive?: Value;
  readonly minExclusive?: Value;
  readonly maxExclusive?: Value;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  readonly whiteSpace?: "preserve" | "replace" | "collapse";
}

export type SimpleTypeSpec = Annotated &
  (
    | (Facets & { readonly base: Reference })
    | { readonly list: Reference | SimpleTypeSpec }
    | { readonly union: readonly (Reference | SimpleTypeSpec)[] }
  );

export interface Occurs {
  readonly minOccurs?: number | undefined;
  readonly maxOccurs?: number | "unbounded" | undefined;
}

interface ValueConstraint {
  readonly default?: Value | undefined;
  readonly fixed?: Value | undefined;
}

export interface ElementSpec extends Annotated, ValueConstraint {
  readonly type?: Reference | SimpleTypeSpec | ComplexTypeSpec | undefined;
  readonly nillable?: boolean | undefined;
}

export interface GlobalElementSpec extends ElementSpec {
  readonly abstract?: boolean;
  readonly substitutionGroup?: Reference;
}

export interface AttributeSpec extends Annotated, ValueConstraint {
  readonly type?: Reference | SimpleTypeSpec | undefined;
}

export interface Wildcard {
  readonly namespace?: string;
  readonly processContents?: "strict" | "lax" | "skip";
}

export type ModelGroup =
  | { readonly sequence: readonly Particle[] }
  | { readonly choice: readonly Particle[] }
  | { readonly all: readonly Particle[] };

export type Particle = Annotated &
  Occurs &
  (
    | (ElementSpec & { readonly element: string })
    | { readonly ref: Reference }
    | { readonly group: Reference }
    | { readonly any: Wildcard }
    | ModelGroup
  );

export type AttributeUse = Annotated &
  (
    | (AttributeSpec & { readonly attribute: string; readonly use?: Use })
    | (ValueConstraint & { readonly ref: Reference; readonly use?: Use })
    | { readonly attributeGroup: Reference }
  );

type Use = "optional" | "required" | "prohibited" | undefined;

export interface AttributeGroupSpec extends Annotated {
  readonly attributes?: readonly AttributeUse[];
  readonly anyAttribute?: Wildcard;
}

/** It has at most one of `extends`, `restricts` and `simpleContent`, and one of `sequence`, `choice` and `all`. */
export interface ComplexTypeSpec extends AttributeGroupSpec {
  readonly extends?: Reference | undefined;
  readonly restricts?: Reference;
  /** The type of its text. */
  readonly simpleContent?: Reference;
  readonly sequence?: readonly Particle[];
  readonly choice?: readonly Particle[];
  readonly all?: readonly Particle[];
  readonly abstract?: boolean;
  readonly mixed?: boolean;
}
