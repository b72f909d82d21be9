import type { SimpleTypeDescriptor, TypeId } from "../descriptors/schema.js";
import { builtInType, representationOf, type SimpleTypeLookup } from "../values/built-in-types.js";

/** Turns the values of one type into a form of the program's own, and back. What either throws becomes an issue. */
export interface Converter<Raw, Value> {
  decode(raw: Raw): Value;
  encode(value: Value): Raw;
}

interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

interface StandardVerdict {
  readonly issues?: readonly StandardIssue[] | undefined;
}

/** A function that says what is wrong with a value, if anything; or a Standard Schema that needs no waiting. */
export type Validator<Value> =
  | ((value: Value) => string | readonly string[] | undefined)
  | { readonly "~standard": { readonly validate: (value: unknown) => StandardVerdict | Promise<StandardVerdict> } };

/** How a program's values differ from the default mapping. The compiler has names where the runtime has code. */
export interface FormSettings<Converts = Converter<unknown, unknown>, Validates = Validator<never>> {
  readonly wideIntegers?: "number" | undefined;
  readonly decimals?: "number" | undefined;
  readonly dateTime?: "Date" | undefined;
  /** The wrappers whose value is the array of their one element. */
  readonly flattened?: readonly TypeId[] | undefined;
  readonly converters?: Readonly<Record<TypeId, Converts>> | undefined;
  readonly validators?: Readonly<Record<TypeId, Validates>> | undefined;
}

export type SimpleForm =
  | { readonly kind: "integer" | "decimal" | "date" }
  /** `id` is the type that has the converter, or that of the items. */
  | { readonly kind: "converter" | "list"; readonly id: TypeId };

export function entryOf<T>(byType: Readonly<Record<TypeId, T>> | undefined, id: TypeId): T | undefined {
  return byType && Object.hasOwn(byType, id) ? byType[id] : undefined;
}

/** A simple type and the bases that have values like its own: an `xs:int` takes nothing from `xs:decimal`. */
export function likeTypes(id: TypeId, lookup: SimpleTypeLookup): SimpleTypeDescriptor[] {
  const steps = [lookup(id)];
  for (const step of steps) {
    if (step.base && !step.representation && !builtInType(step.id)) steps.push(lookup(step.base));
  }
  return steps;
}

/** Undefined for the default form. The emitter and the runtime both ask here, so types and values agree. */
export function simpleFormOf(
  id: TypeId,
  lookup: SimpleTypeLookup,
  settings: FormSettings<unknown, unknown>,
): SimpleForm | undefined {
  const steps = likeTypes(id, lookup);
  const converted = steps.find((step) => entryOf(settings.converters, step.id) !== undefined);
  if (converted) return { kind: "converter", id: converted.id };
  const root = steps.at(-1);
  if (root?.itemType) return simpleFormOf(root.itemType, lookup, settings) && { kind: "list", id: root.itemType };
  if (root?.id === "xs:dateTime") return settings.dateTime && { kind: "date" };
  const representation = representationOf(id, lookup);
  if (representation === "bigint") return settings.wideIntegers && { kind: "integer" };
  return representation === "decimal" ? settings.decimals && { kind: "decimal" } : undefined;
}
