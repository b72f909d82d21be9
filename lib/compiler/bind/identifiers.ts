import { groupBy } from "../xsd/collections.js";
import type { Element, TopLevel, TypeDefinition } from "../xsd/components.js";
import { isSoapArray } from "../xsd/read-complex-type.js";
import { isBuiltInFile } from "../xsd/syntax.js";
import type { Binding } from "./binding.js";
import type { Claim } from "./identifier-space.js";
import { capitalize } from "./words.js";

function isType(owner: TypeDefinition | TopLevel): owner is TypeDefinition {
  return owner.kind === "simple" || owner.kind === "complex";
}

/** How many anonymous types stand around this one, itself included. */
function depthOf({ context }: TypeDefinition): number {
  if (!context) return 0;
  return 1 + (isType(context.owner) ? depthOf(context.owner) : 0);
}

function isOfGlobalElement({ context }: TypeDefinition): boolean {
  return context?.owner.kind === "element";
}

function typeClaim(type: TypeDefinition, binding: Binding): Claim {
  const { namespace, context, source } = type;
  const grant = (id: string): void => void binding.ids.set(type, id);
  if (!context) return { name: isSoapArray(type) ? "SoapArray" : (type.name ?? ""), namespace, role: "Type", grant };
  const { owner, role } = context;
  const parent = isType(owner) ? binding.idOf(owner) : owner.name;
  // Line and column only ever order types that stand in the same definition.
  const place = [source.line, source.column].map((number) => String(number).padStart(9, "0"));
  const rank = [owner.kind, parent, role, ...place, source.file].join(" ");
  if (isOfGlobalElement(type)) return { name: parent, namespace, role: "Element", rank, grant };
  return { name: parent + (capitalize(role) || "Attribute"), namespace, role: "Type", rank, grant };
}

function nameDefinitions(binding: Binding, fromBuiltInSchemas: boolean): void {
  const { types, elements } = binding.input.schemas;
  const chosen = ({ source }: TypeDefinition | Element): boolean => isBuiltInFile(source) === fromBuiltInSchemas;
  binding.valueNames.settle(
    elements.filter(chosen).map((element) => ({
      name: element.name,
      namespace: element.namespace,
      role: "Element",
      grant: (id) => binding.ids.set(element, id),
    })),
  );
  for (const tier of [types.filter(({ context }) => !context), types.filter(isOfGlobalElement)]) {
    binding.typeNames.settle(tier.filter(chosen).map((type) => typeClaim(type, binding)));
  }
}

/** `AnyDiscount`, `ColorValues` and `CalculatorOperations`. */
function nameCompanions(binding: Binding): void {
  const unions: Claim[] = [];
  const lists: Claim[] = [];
  for (const type of binding.input.schemas.types) {
    const { name, namespace } = type;
    if (name === undefined) continue;
    const rank = binding.idOf(type);
    if (type.kind === "simple" && type.facets?.enumeration) {
      const grant = (id: string): void => void binding.valuesIds.set(type, id);
      lists.push({ name: `${rank}Values`, namespace, role: "List", exclusive: true, grant });
    } else if (type.kind === "complex" && binding.derived.has(type) && !binding.arrays.has(type)) {
      const grant = (id: string): void => void binding.unionIds.set(type, id);
      unions.push({ name: `Any${capitalize(rank)}`, namespace, role: "Subtype", rank, exclusive: true, grant });
    }
  }
  binding.valueNames.settle(lists);
  binding.typeNames.settle(unions);
  binding.typeNames.settle(
    binding.input.wsdl.services.map((service) => ({
      name: `${binding.idOf(service)}Operations`,
      namespace: service.namespace,
      role: "Type",
      exclusive: true,
      grant: (id) => binding.operationsIds.set(service, id),
    })),
  );
}

/** Gives out identifiers in the order of who has the best right to a name. */
export function assignIdentifiers(binding: Binding): void {
  binding.valueNames.settle(
    binding.input.wsdl.services.map((service) => ({
      name: service.name,
      namespace: service.namespace,
      role: "Service",
      exclusive: true,
      rank: service.ports.map(({ name, address }) => `${name} ${address}`).join(" "),
      grant: (id) => binding.ids.set(service, id),
    })),
  );
  nameDefinitions(binding, false);
  nameDefinitions(binding, true);
  nameCompanions(binding);
  const unnamed = binding.input.schemas.types.filter((type) => !binding.ids.has(type));
  for (const [, types] of [...groupBy(unnamed, depthOf)].sort(([a], [b]) => a - b)) {
    binding.typeNames.settle(types.map((type) => typeClaim(type, binding)));
  }
}
