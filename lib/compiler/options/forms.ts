import type { TypeDescriptor, TypeId } from "../../runtime/descriptors/schema.js";
import { representationOf } from "../../runtime/values/built-in-types.js";
import { Catalog } from "../emit/catalog.js";
import { keysOf, leavesOf } from "../emit/particles.js";
import type { FormChoices } from "../emit/style.js";
import type { Names } from "./names.js";
import type { BindingOptions, ConverterOption } from "./schema.js";

/** What the options ask of values. `idOf` gives a type's final identifier, or undefined for one that is left out. */
export function chooseForms(
  names: Names,
  options: BindingOptions,
  idOf: (id: TypeId) => TypeId | undefined,
): FormChoices | undefined {
  const catalog = new Catalog(names.contract);
  const bases = new Set(names.contract.types.map(({ base }) => base));
  /** Subtypes share their base's members, so a type in a hierarchy must stay an object. */
  const standsAlone = (type: TypeDescriptor): boolean =>
    type.kind === "complex" && !type.abstract && !bases.has(type.id) && catalog.own(type.base)?.kind !== "complex";

  function byType<T>(
    option: "converters" | "validators",
    given: Readonly<Record<string, T>> = {},
    problem?: (type: TypeDescriptor, value: T) => string | undefined,
  ): Record<TypeId, T> | undefined {
    const found = new Map<TypeId, T>();
    for (const [name, value] of Object.entries(given)) {
      const type = names.valueType(`${option}.${name}`, name);
      const id = type && idOf(type.id);
      const message = id && (found.has(id) ? `${type.id} is named twice.` : problem?.(type, value));
      if (message) names.report(`${option}.${name}`, message);
      else if (id) found.set(id, value);
    }
    return found.size > 0 ? Object.fromEntries(found) : undefined;
  }

  function converterProblem(type: TypeDescriptor, converter: ConverterOption): string | undefined {
    if (typeof converter !== "string") {
      const isText = type.kind === "simple" && representationOf(type.id, catalog.simple) === "string";
      return isText ? undefined : `A fixed-width record is carried in a string, and ${type.id} is none.`;
    }
    if (type.kind === "simple" || standsAlone(type)) return undefined;
    return `${type.id} is an encoded array, or part of a hierarchy of types. Convert the types of its members.`;
  }

  const isWrapper = (type: TypeDescriptor): boolean => {
    if (type.kind !== "complex" || !standsAlone(type)) return false;
    if (type.mixed || type.attributes?.length || type.attributeWildcard) return false;
    const [leaf, second] = leavesOf(type.particle);
    if (second || leaf?.kind !== "element" || !leaf.array || leaf.abstract) return false;
    return keysOf(type.particle)[0] === (leaf.key ?? leaf.name);
  };
  const listed = (name: string): TypeDescriptor[] => {
    const type = names.type("flattenArrays", name);
    if (!type || isWrapper(type)) return type ? [type] : [];
    const rule = "one repeating element, with no attribute, base or subtype";
    return names.report("flattenArrays", `${type.id} is no wrapper, which is ${rule}.`) ?? [];
  };
  const { flattenArrays = false } = options;
  const wrappers = Array.isArray(flattenArrays)
    ? flattenArrays.flatMap(listed)
    : names.contract.types.filter((type) => flattenArrays && /^ArrayOf/i.test(type.name ?? "") && isWrapper(type));
  const flattened = [...new Set(wrappers.flatMap(({ id }) => idOf(id) ?? []))];

  const forms: FormChoices = {
    wideIntegers: options.wideIntegers === "number" ? "number" : undefined,
    decimals: options.decimals === "number" ? "number" : undefined,
    dateTime: options.dateTime === "Date" ? "Date" : undefined,
    flattened: flattened.length > 0 ? flattened : undefined,
    converters: byType("converters", options.converters, converterProblem),
    validators: byType("validators", options.validators),
  };
  return Object.values(forms).some(Boolean) ? forms : undefined;
}
