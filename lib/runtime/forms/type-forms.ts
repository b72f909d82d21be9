import type { Schema } from "../codec/schema.js";
import type { SimpleTypeDescriptor, TypeDescriptor, TypeId } from "../descriptors/schema.js";
import {
  type Converter,
  entryOf,
  type FormSettings,
  likeTypes,
  type SimpleForm,
  simpleFormOf,
  type Validator,
} from "./settings.js";

/** What the settings say of one type. */
export interface TypeForm {
  readonly simple: SimpleForm | undefined;
  readonly converter: Converter<unknown, unknown> | undefined;
  /** The type of a list's items. */
  readonly item: TypeId | undefined;
  readonly flattened: boolean;
  /** With those of its bases. */
  readonly validators: readonly Validator<never>[];
}

/** Works each out on first use. */
export function typeForms(schema: Schema, settings: FormSettings): (id: TypeId) => TypeForm {
  const flattened = new Set(settings.flattened);
  const known = new Map<TypeId, TypeForm>();
  const lookup = (id: TypeId): SimpleTypeDescriptor => schema.type(id) as SimpleTypeDescriptor;

  function describe(type: TypeDescriptor): TypeForm {
    const steps: TypeDescriptor[] = type.kind === "simple" ? likeTypes(type.id, lookup) : [type];
    for (const { kind, base } of steps) {
      if (kind !== "simple" && base && schema.type(base).kind === kind) steps.push(schema.type(base));
    }
    const simple = type.kind === "simple" ? simpleFormOf(type.id, lookup, settings) : undefined;
    return {
      simple,
      converter: entryOf(settings.converters, simple?.kind === "converter" ? simple.id : type.id),
      item: type.kind === "simple" ? likeTypes(type.id, lookup).at(-1)?.itemType : undefined,
      flattened: flattened.has(type.id),
      validators: steps.flatMap(({ id }) => entryOf(settings.validators, id) ?? []),
    };
  }

  return (id) => {
    const form = known.get(id) ?? describe(schema.type(id));
    known.set(id, form);
    return form;
  };
}
