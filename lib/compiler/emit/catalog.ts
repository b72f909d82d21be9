import type {
  AttributeUse,
  ComplexTypeDescriptor,
  GlobalAttribute,
  GlobalElement,
  SimpleTypeDescriptor,
  TypeDescriptor,
  TypeId,
} from "../../runtime/descriptors/schema.js";
import type { ContractDescriptor, ServiceDescriptor } from "../../runtime/descriptors/service.js";
import { entryOf, type SimpleForm, simpleFormOf } from "../../runtime/forms/settings.js";
import { builtInType } from "../../runtime/values/built-in-types.js";
import { DESCRIPTORS_FOLDER, type Reference, reference } from "./printer/type-node.js";
import type { Style } from "./style.js";

export type Component = TypeDescriptor | GlobalElement | GlobalAttribute;

export const CONTRACT_FOLDER = "contract";

/** A contract's components by id, and the place of each in the package. */
export class Catalog {
  readonly contract: ContractDescriptor;
  readonly style: Style;
  /** The identifiers that the contract takes. */
  readonly identifiers: ReadonlySet<string>;
  readonly #flattened: ReadonlySet<TypeId>;
  readonly #files: ReadonlySet<string>;
  readonly #types: ReadonlyMap<TypeId, TypeDescriptor>;
  readonly #modules: Map<string, string>;
  readonly #servicePaths = new Map<string, string>();
  readonly #attributeNames = new Map<GlobalAttribute, string>();

  constructor(contract: ContractDescriptor, files: readonly string[] = [], style: Style = {}) {
    this.contract = contract;
    this.style = style;
    this.#flattened = new Set(style.forms?.flattened);
    this.#files = new Set(files);
    this.#types = new Map(contract.types.map((type) => [type.id, type]));
    this.#modules = new Map(contract.namespaces.map(({ namespace, module }) => [namespace, module]));
    this.identifiers = new Set([
      ...contract.types.flatMap((type) => [type.id, (type.kind === "complex" && type.unionId) || type.id]),
      ...contract.elements.map((element) => element.id),
      ...contract.services.flatMap((service) => [service.id, service.operationsId]),
    ]);
    const fileNames = new Set<string>();
    for (const { id } of contract.services) {
      // Numbered where a file system that ignores letter case, or reserves device names, would not hold the file.
      let name = /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(id) ? `${id}-1` : id;
      for (let count = 2; fileNames.has(name.toLowerCase()); count++) name = `${id}-${count}`;
      fileNames.add(name.toLowerCase());
      this.#servicePaths.set(id, `src/services/${name}.ts`);
    }
    const constants = new Set<string>();
    for (const attribute of contract.attributes) {
      this.#attributeNames.set(attribute, claimConstant(attribute.name, "attribute", constants));
    }
  }

  /** Undefined for `xs:anyType`. */
  find(id: TypeId | undefined): TypeDescriptor | undefined {
    return id === undefined ? undefined : (this.#types.get(id) ?? builtInType(id));
  }

  /** Undefined for a built-in type. */
  own(id: TypeId | undefined): TypeDescriptor | undefined {
    return id === undefined ? undefined : this.#types.get(id);
  }

  readonly simple = (id: TypeId): SimpleTypeDescriptor => {
    const type = this.find(id);
    if (type?.kind !== "simple") throw new Error(`The descriptors hold no simple type ${id}.`);
    return type;
  };

  /** Undefined where a simple type's values have the default form. */
  formOf(id: TypeId): SimpleForm | undefined {
    return this.style.forms && simpleFormOf(id, this.simple, this.style.forms);
  }

  hasConverter({ id }: TypeDescriptor): boolean {
    return entryOf(this.style.forms?.converters, id) !== undefined;
  }

  isFlattened({ id }: TypeDescriptor): boolean {
    return this.#flattened.has(id);
  }

  /** The type whose members this one has too. */
  inheritedBy(type: ComplexTypeDescriptor): ComplexTypeDescriptor | undefined {
    const base = type.inherits && this.own(type.base);
    return base?.kind === "complex" ? base : undefined;
  }

  /** With the inherited ones. */
  attributesOf(type: ComplexTypeDescriptor): AttributeUse[] {
    const steps: (readonly AttributeUse[])[] = [];
    for (let step: typeof type | undefined = type; step; step = this.inheritedBy(step)) {
      steps.push(step.attributes ?? []);
    }
    return steps.reverse().flat();
  }

  /** Where a file of the bundle is in the package; undefined for a built-in schema. */
  contractPath(file: string): string | undefined {
    return this.#files.has(file) ? `${CONTRACT_FOLDER}/${file}` : undefined;
  }

  /** One module cannot export a name that it imports, so an element goes where the type of the same name is. */
  typesPath(component: TypeDescriptor | GlobalElement): string {
    return `src/types/${this.#moduleOf(this.own(component.id) ?? component)}.ts`;
  }

  descriptorsPath(component: Component): string {
    return `${DESCRIPTORS_FOLDER}/${this.#moduleOf(component)}.ts`;
  }

  servicePath(service: ServiceDescriptor): string {
    return this.#servicePaths.get(service.id) ?? `src/services/${service.id}.ts`;
  }

  /** A name in the module of a type. */
  typeReference(type: TypeDescriptor, name = type.id): Reference {
    return reference(this.typesPath(type), name);
  }

  descriptorName(component: Component): string {
    if (component.kind === "attribute") return this.#attributeNames.get(component) ?? "";
    return `${component.id}$${component.kind === "element" ? "element" : "type"}`;
  }

  #moduleOf({ namespace = "", source }: Component): string {
    const module = (source && this.style.fileModules?.get(source.file)) ?? this.#modules.get(namespace);
    if (module === undefined) throw new Error(`The descriptors name no module for the namespace "${namespace}".`);
    return module;
  }
}

/** `name$role`, numbered where that is taken, for something that has an XML name and no identifier. */
export function claimConstant(name: string, role: string, taken: Set<string>): string {
  const stem = `${name.replace(/\W/g, "_").replace(/^(?=\d)/, "_")}$${role}`;
  let constant = stem;
  for (let count = 2; taken.has(constant); count++) constant = stem + count;
  taken.add(constant);
  return constant;
}
