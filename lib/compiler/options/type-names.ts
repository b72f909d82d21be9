import type { TypeId } from "../../runtime/descriptors/schema.js";
import type { ContractDescriptor } from "../../runtime/descriptors/service.js";
import { capitalize, isReserved } from "../bind/words.js";
import type { Names } from "./names.js";

/** The properties of descriptors that hold identifiers of types. */
const IDENTIFYING = new Set("base derived itemType memberTypes simpleContent type unionId valuesId".split(" "));
/** Those whose keys come from the contract, and so must not be taken for the ones above. */
const OPAQUE = new Set(["namespaces", "valueDocumentation", "facets", "source"]);

/** New identifiers by the old ones. `AnyName` and `NameValues` follow their type. */
export function newIdentifiers(names: Names, renames: Readonly<Record<string, string>>): Map<TypeId, string> {
  const { types, elements, services } = names.contract;
  const claims = Object.entries(renames).flatMap(([target, id]) => {
    const option = `rename.types.${target}`;
    const type = names.type(option, target);
    if (!type) return [];
    const union = type.kind === "complex" && type.unionId;
    const values = type.kind === "simple" && type.valuesId;
    return [
      { option, old: type.id, id, exclusive: false },
      ...(union ? [{ option, old: union, id: `Any${capitalize(id)}`, exclusive: true }] : []),
      ...(values ? [{ option, old: values, id: `${id}Values`, exclusive: true }] : []),
    ];
  });
  const taken = new Set([
    ...types.flatMap((type) => [
      type.id,
      type.kind === "simple" ? type.valuesId : type.kind === "complex" && type.unionId,
    ]),
    ...services.flatMap(({ id, operationsId }) => [id, operationsId]),
  ]);
  for (const { old } of claims) taken.delete(old);
  const ids = new Map<TypeId, string>();
  for (const { option, old, id, exclusive } of claims) {
    if (ids.has(old)) names.report(option, `${old} is renamed twice.`);
    else if (isReserved(id)) names.report(option, `"${id}" is a name of TypeScript or of the runtime. Choose another.`);
    else if (taken.has(id) || (exclusive && elements.some((element) => element.id === id))) {
      names.report(option, `The bindings already have a "${id}". Choose another name.`);
    }
    taken.add(id);
    ids.set(old, id);
  }
  return ids;
}

export function renameTypes(contract: ContractDescriptor, ids: ReadonlyMap<TypeId, string>): ContractDescriptor {
  if (ids.size === 0) return contract;
  const rename = (id: string): string => ids.get(id) ?? id;
  const rewrite = (value: unknown, key = ""): unknown => {
    if (Array.isArray(value)) return value.map((item) => rewrite(item, key));
    if (typeof value === "string") return IDENTIFYING.has(key) ? rename(value) : value;
    if (typeof value !== "object" || value === null || OPAQUE.has(key)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, rewrite(member, name)]));
  };
  const rewritten = rewrite(contract) as ContractDescriptor;
  const constants = new Set(contract.elements.map(({ id }) => id));
  return {
    ...rewritten,
    types: rewritten.types.map((type) => ({ ...type, id: rename(type.id) })),
    // An element that shares its name with its type goes on doing so.
    elements: rewritten.elements.map((element) =>
      rename(element.id) === element.type && !constants.has(element.type) ? { ...element, id: element.type } : element,
    ),
  };
}
