import type { GlobalElement, Linked } from "../descriptors/schema.js";
import type { Verdict } from "../errors.js";
import { expandedName } from "../xml/names.js";
import { checkDocument, encodeDocument, readDocument } from "./document.js";
import { encodeElement } from "./encoder.js";
import { valueFromJson } from "./json.js";
import { Schema } from "./schema.js";
import { planOf } from "./type-plan.js";

export type ElementDefinition = GlobalElement & Linked;

type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path?: readonly PropertyKey[] | undefined }[] };

/** A global element with its type, as generated code exports it. */
export interface BoundElement<T> {
  /** `{namespace}local` */
  readonly name: string;
  readonly definition: ElementDefinition;
  /** Throws a `ValidationError` for an invalid document. */
  decode(xml: string | Uint8Array): T;
  /** Throws a `ValidationError` for an invalid value. */
  encode(value: T): string;
  /** Checks a document or a value. For an element of a simple type, only text that starts with `<` is a document. */
  validate(xmlOrValue: unknown): Verdict;
  /** The Standard Schema interface, version 1. It checks values. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<T>;
    readonly types?: { readonly input: T; readonly output: T } | undefined;
  };
}

export function bindElement<T>(definition: ElementDefinition): BoundElement<T> {
  const schema = (): Schema => Schema.of(definition);
  const isDocument = (given: unknown): given is string | Uint8Array => {
    const { codec, bare } = planOf(schema(), definition.type);
    if (given instanceof Uint8Array) return !(bare && codec?.builtIn?.endsWith("Binary"));
    return typeof given === "string" && (!bare || given.trimStart().startsWith("<"));
  };
  return {
    name: expandedName(definition.namespace, definition.name),
    definition,
    decode: (xml) => readDocument(schema(), xml, { root: definition }).value as T,
    encode: (value) => encodeDocument(schema(), definition, value),
    validate(given) {
      if (isDocument(given)) return checkDocument(schema(), given, { root: definition });
      const { issues } = encodeElement(schema(), definition, given);
      return { valid: issues.length === 0, issues };
    },
    "~standard": {
      version: 1,
      vendor: "soapstone",
      validate(value) {
        const { issues, keysOf } = encodeElement(schema(), definition, value);
        if (issues.length === 0) return { value: value as T };
        return { issues: issues.map((issue) => ({ message: issue.message, path: keysOf.get(issue) })) };
      },
    },
  };
}

/** From the JSON form to the TypeScript form. It converts and does not check: `encode` and `validate` do that. */
export function fromJson<T>({ definition }: BoundElement<T>, json: unknown): T {
  return valueFromJson(Schema.of(definition), definition, json) as T;
}
