import type {
  AttributeUse,
  ElementDeclaration,
  Particle,
  TypeId,
  ValueConstraint,
} from "../../runtime/descriptors/schema.js";

/** What a form needs to know of a simple type, with its whole derivation folded in. */
export interface FormValue {
  /** What typed text becomes in the JSON form. Wide integers and decimals are `text`, which keeps every digit. */
  readonly kinds: readonly ("text" | "boolean" | "integer" | "float" | "bytes")[];
  /** The value is an array of such values. */
  readonly list?: true;
  /** Line breaks are kept. */
  readonly multiline?: true;
  /** The built-in type and the facets, in words. */
  readonly hint: string;
  /** An enumeration, in JSON form. */
  readonly options?: readonly { readonly value: unknown; readonly documentation?: string }[];
}

export interface FormAttribute extends AttributeUse {
  readonly value: FormValue;
}

/** A type with its inherited members. It names the types of its elements, which are loaded when they are needed. */
export interface FormType {
  readonly id: TypeId;
  /** The value of `$type`. */
  readonly tag: string;
  readonly documentation?: string;
  readonly abstract?: true;
  /** The value is the content itself, with no object around it. */
  readonly bare?: true;
  readonly mixed?: true;
  readonly value?: FormValue;
  readonly array?: { readonly itemType: TypeId; readonly dimensions: number };
  readonly particle?: Particle;
  readonly attributes?: readonly FormAttribute[];
  readonly anyAttributes?: true;
  /** The `$type` of each concrete type that can stand in for this one. */
  readonly subtypes?: readonly string[];
}

/** By id, or by `$type:` and a tag. `null` where the contract has no such type. */
export type FormTypes = Readonly<Record<string, FormType | null>>;

export interface RequestForm {
  readonly body: ElementDeclaration;
  readonly headers: readonly { readonly key: string; readonly element: ElementDeclaration }[];
  /** Parts that travel beside the envelope. */
  readonly mimeParts: readonly string[];
  /** The types nearest to the message. */
  readonly types: FormTypes;
}

/** Something to make a valid value for: an element or attribute of a type, or an element that a wildcard allows. */
export type PrefillWish =
  | { readonly name: string; readonly type: string; readonly valueConstraint?: ValueConstraint }
  | {
      readonly only?: readonly string[];
      readonly not?: readonly string[];
      readonly processContents: "strict" | "lax" | "skip";
    };

export const BY_TAG = "$type:";
