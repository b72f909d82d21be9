import type { ComplexTypeDescriptor, ElementDeclaration, TypeId } from "../../../runtime/descriptors/schema.js";
import type { OperationDescriptor } from "../../../runtime/descriptors/service.js";
import type { Catalog } from "../catalog.js";
import { leavesOf } from "../particles.js";
import { keyword, RUNTIME, reference, type TypeNode, unionOf } from "../printer/type-node.js";
import { rawName } from "../style.js";
import { helper, keyUnion } from "./helpers.js";
import { attributeKeys, Hierarchy, isBare } from "./hierarchy.js";
import { constraintNotes } from "./jsdoc.js";
import { SimpleTypes } from "./simple-types.js";

/** The types of elements' values: the declared type with its subtypes, its fixed value and nil. */
export class ElementTypes {
  readonly catalog: Catalog;
  readonly simpleTypes: SimpleTypes;
  readonly hierarchy: Hierarchy;
  /** For the types of nillable elements: the attributes that a nil one may have, where there are some. */
  readonly #nilAttributes = new Map<TypeId, readonly string[]>();
  /** Those types and their subtypes. */
  readonly #besideNil = new Set<TypeId>();

  constructor(catalog: Catalog) {
    this.catalog = catalog;
    this.simpleTypes = new SimpleTypes(catalog);
    this.hierarchy = new Hierarchy(catalog);
    const nillable = declarationsOf(catalog).filter((element) => element.nillable);
    for (const id of new Set(nillable.map((element) => element.type))) {
      const type = catalog.own(id);
      if (type?.kind !== "complex") continue;
      const family = [type, ...this.hierarchy.subtypes(type)];
      const inherited = catalog.attributesOf(type).map((attribute) => attribute.key ?? attribute.name);
      const keys = [...new Set([...inherited, ...family.flatMap(attributeKeys)])];
      if (keys.length === 0) continue;
      this.#nilAttributes.set(id, keys);
      for (const member of family) this.#besideNil.add(member.id);
    }
  }

  use(element: Omit<ElementDeclaration, "name">): TypeNode {
    const value = this.#value(element);
    if (!element.nillable || element.valueConstraint?.fixed) return value;
    const type = this.catalog.own(element.type);
    if (type?.kind !== "complex" || !this.#nilAttributes.has(type.id)) return unionOf([value, keyword("null")]);
    const needsAttribute = this.catalog.attributesOf(type).some((attribute) => attribute.required);
    const nil = this.catalog.typeReference(type, nilName(type));
    return unionOf(needsAttribute ? [value, nil] : [value, nil, keyword("null")]);
  }

  /** What the type of an element or attribute leaves unsaid. */
  notes({ type: id, valueConstraint }: Pick<ElementDeclaration, "type" | "valueConstraint">): string[] {
    const type = this.catalog.find(id);
    const notes = type?.kind === "simple" && !this.simpleTypes.isDeclared(type) ? this.simpleTypes.notes(type) : [];
    if (type?.kind === "complex" && type.abstract && !type.unionId) {
      notes.push(`Its type, ${type.id}, is abstract, and the contract has no subtype of it.`);
    }
    return [...notes, ...constraintNotes(valueConstraint)];
  }

  nilAlias(type: ComplexTypeDescriptor): { name: string; type: TypeNode } | undefined {
    const keys = this.#nilAttributes.get(type.id);
    if (!keys) return undefined;
    const { catalog } = this;
    const value = catalog.hasConverter(type) ? catalog.typeReference(type, rawName(type.id)) : this.hierarchy.use(type);
    return { name: nilName(type), type: helper("Nil$", value, keyUnion(keys)) };
  }

  /** Whether a value of this type shares a union with `{ $nil: true }`. */
  standsBesideNil(type: ComplexTypeDescriptor): boolean {
    return this.#besideNil.has(type.id);
  }

  #value({ type: id, valueConstraint, block }: Omit<ElementDeclaration, "name">): TypeNode {
    const type = this.catalog.find(id);
    if (!type) return reference(RUNTIME, "AnyValue");
    if (id === "xs:anySimpleType") return reference(RUNTIME, "AnySimpleValue");
    if (type.kind === "simple") return this.simpleTypes.use(id, valueConstraint);
    if (type.kind === "array" || this.catalog.hasConverter(type)) return this.catalog.typeReference(type);
    if (valueConstraint?.fixed && type.simpleContent && !type.unionId && isBare(this.catalog, type)) {
      return this.simpleTypes.use(type.simpleContent, valueConstraint);
    }
    return this.hierarchy.use(type, block);
  }
}

/** The elements of an operation's messages, headers and faults. */
export function operationElements({ input, output, faults = [] }: OperationDescriptor): ElementDeclaration[] {
  const messages = output ? [input, output] : [input];
  return [...messages, ...messages.flatMap((message) => message.headers ?? []), ...faults].map((part) => part.element);
}

function declarationsOf({ contract }: Catalog): ElementDeclaration[] {
  return [
    ...contract.elements,
    ...contract.types
      .flatMap((type) => (type.kind === "complex" ? leavesOf(type.particle) : []))
      .filter((leaf) => leaf.kind === "element"),
    ...contract.services
      .flatMap((service) => service.ports)
      .flatMap((port) => port.operations)
      .flatMap(operationElements),
  ];
}

function nilName(type: ComplexTypeDescriptor): string {
  return `${type.id}$nil`;
}
