import { allows } from "../../runtime/codec/model/term.js";
import type {
  ElementDeclaration,
  GlobalAttribute,
  TypeDescriptor,
  TypeId,
  Wildcard,
} from "../../runtime/descriptors/schema.js";
import type { ContractDescriptor } from "../../runtime/descriptors/service.js";
import { expandedName } from "../../runtime/xml/names.js";
import { leavesOf } from "../emit/particles.js";
import { operationElements } from "../emit/types/element-types.js";

export interface Roots {
  readonly elements: readonly ElementDeclaration[];
  readonly types: readonly TypeId[];
}

/** Leaves out what neither the services nor the roots reach. */
export function keepReached(contract: ContractDescriptor, roots: Roots): ContractDescriptor {
  const byId = new Map(contract.types.map((type) => [type.id, type]));
  const globals = new Map(contract.elements.map((element) => [expandedName(element.namespace, element.name), element]));
  const elements = new Set<ElementDeclaration>();
  const attributes = new Set<GlobalAttribute>();
  const types = new Set<TypeId | undefined>();
  /** Those that a value can have. A mere base does not bring its other subtypes along. */
  const usable = new Set<TypeId>();

  const use = (id: TypeId): void => {
    const pending = [id];
    for (const next of pending) {
      if (usable.has(next)) continue;
      usable.add(next);
      types.add(next);
      for (const subtype of byId.get(next)?.derived ?? []) pending.push(subtype);
    }
  };
  const declare = ({ namespace, name, type }: ElementDeclaration): void => {
    const global = globals.get(expandedName(namespace, name));
    if (global?.type === type) elements.add(global);
    use(type);
  };
  const wildcards = new Set<string>();
  const isNew = ({ only, not }: Wildcard): boolean => wildcards.size < wildcards.add(JSON.stringify([only, not])).size;
  const visit = (type: TypeDescriptor): void => {
    types.add(type.base);
    if (type.kind === "array") use(type.itemType);
    if (type.kind === "simple") for (const id of [type.itemType, ...(type.memberTypes ?? [])]) types.add(id);
    if (type.kind !== "complex") return;
    types.add(type.simpleContent);
    for (const attribute of type.attributes ?? []) types.add(attribute.type);
    for (const leaf of leavesOf(type.particle)) {
      if (leaf.kind === "element") declare(leaf);
      // Without their declarations, a strict wildcard would refuse what it now allows.
      else if (leaf.processContents === "strict" && isNew(leaf)) {
        for (const element of contract.elements) if (allows(leaf, element.namespace ?? "")) declare(element);
      }
    }
    const wildcard = type.attributeWildcard;
    if (!wildcard || wildcard.processContents === "skip") return;
    for (const attribute of contract.attributes.filter(({ namespace = "" }) => allows(wildcard, namespace))) {
      attributes.add(attribute);
      types.add(attribute.type);
    }
  };

  const operations = contract.services.flatMap(({ ports }) => ports.flatMap((port) => port.operations));
  for (const element of [...operations.flatMap(operationElements), ...roots.elements]) declare(element);
  for (const id of roots.types) use(id);
  for (const id of types) {
    const type = byId.get(id ?? "");
    if (type) visit(type);
  }
  return {
    ...contract,
    types: contract.types.filter(({ id }) => types.has(id)).map((type) => withSubtypes(type, types)),
    elements: contract.elements.filter((element) => elements.has(element)),
    attributes: contract.attributes.filter((attribute) => attributes.has(attribute)),
  };
}

function withSubtypes(type: TypeDescriptor, kept: ReadonlySet<TypeId | undefined>): TypeDescriptor {
  return type.derived ? { ...type, derived: type.derived.filter((id) => kept.has(id)) } : type;
}
