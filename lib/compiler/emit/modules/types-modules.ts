import type {
  ArrayTypeDescriptor,
  ComplexTypeDescriptor,
  GlobalElement,
  SimpleTypeDescriptor,
  TypeDescriptor,
} from "../../../runtime/descriptors/schema.js";
import { expandedName } from "../../../runtime/xml/names.js";
import type { Catalog } from "../catalog.js";
import { leavesOf } from "../particles.js";
import { bracketed, Code, expressionOf } from "../printer/expression.js";
import type { Module } from "../printer/module.js";
import { codeSpan } from "../printer/text.js";
import { arrayOf, type Doc, GLOBAL, intersectionOf, RUNTIME, reference, type TypeNode } from "../printer/type-node.js";
import { convertedName, FORMS_PATH, rawName } from "../style.js";
import { ComplexTypes } from "../types/complex-types.js";
import type { ElementTypes } from "../types/element-types.js";
import { admitInherited } from "../types/helpers.js";
import { isBare } from "../types/hierarchy.js";
import { docOf, occursNotes } from "../types/jsdoc.js";
import { shapeParts } from "../types/shape.js";
import { EnumObjects } from "./enum-objects.js";
import type { ModuleSet } from "./module-set.js";

/** Writes, for each namespace, the types, the lists of enumeration values and the bound elements. */
export class TypesModules {
  readonly #catalog: Catalog;
  readonly #elements: ElementTypes;
  readonly #complexTypes: ComplexTypes;
  readonly #enumObjects: EnumObjects;
  readonly #modules: ModuleSet;

  constructor(elements: ElementTypes, modules: ModuleSet) {
    this.#catalog = elements.catalog;
    this.#elements = elements;
    this.#complexTypes = new ComplexTypes(elements);
    this.#enumObjects = new EnumObjects(elements, modules);
    this.#modules = modules;
  }

  write(): void {
    for (const type of this.#catalog.contract.types) {
      if (type.kind === "simple") this.#simpleType(type);
      else if (type.kind === "array") this.#arrayType(type);
      else this.#complexType(type);
    }
    for (const element of this.#catalog.contract.elements) this.#element(element);
  }

  #simpleType(type: SimpleTypeDescriptor): void {
    const { simpleTypes } = this.#elements;
    if (!simpleTypes.isDeclared(type)) return;
    this.#alias(type, type.id, simpleTypes.definition(type), docOf(this.#catalog, type, simpleTypes.notes(type)));
    if (this.#catalog.style.enumObjects) this.#enumObjects.write(type);
    if (!type.valuesId) return;
    const module = this.#moduleOf(type);
    const values = simpleTypes.values(type);
    const items = values.map((value) => expressionOf(withPureBytes(module, value)));
    // `as const` would make the lists read-only, and so no values of the type.
    const isOfLists = values.some(Array.isArray) && !this.#catalog.formOf(type.id);
    module.body.doc({ paragraphs: [`The values of ${codeSpan(type.id)}.`] });
    module.body.write(`export const ${type.valuesId}${isOfLists ? `: readonly ${type.id}[]` : ""} = `);
    module.body
      .expression(bracketed("[", items, isOfLists ? "];" : "] as const;"))
      .endLine()
      .endLine();
    this.#modules.publish(module, type.valuesId, "value");
  }

  #arrayType(type: ArrayTypeDescriptor): void {
    let value = this.#elements.use({ type: type.itemType });
    for (let depth = 0; depth < (type.dimensions ?? 1); depth++) value = arrayOf(value);
    this.#alias(type, type.id, value, docOf(this.#catalog, type, this.#elements.notes({ type: type.itemType })));
  }

  #complexType(type: ComplexTypeDescriptor): void {
    const { hierarchy, simpleTypes } = this.#elements;
    const notes = [
      ...(type.abstract ? ["Abstract."] : []),
      ...(type.unionId ? [`With its subtypes: ${codeSpan(type.unionId)}.`] : []),
    ];
    const isConverted = this.#catalog.hasConverter(type);
    const name = isConverted ? rawName(type.id) : type.id;
    if (isConverted)
      this.#alias(type, type.id, reference(FORMS_PATH, convertedName(type.id)), docOf(this.#catalog, type));
    const [item] = this.#catalog.isFlattened(type) ? leavesOf(type.particle) : [];
    if (item?.kind === "element") {
      const doc = docOf(this.#catalog, type, [...this.#elements.notes(item), ...occursNotes(item)]);
      this.#alias(type, name, arrayOf(this.#elements.use(item)), doc);
    } else if (type.simpleContent && isBare(this.#catalog, type)) {
      const doc = docOf(this.#catalog, type, [...this.#elements.notes({ type: type.simpleContent }), ...notes]);
      this.#alias(type, name, simpleTypes.use(type.simpleContent), doc);
    } else this.#objectType(type, name, docOf(this.#catalog, type, notes));
    if (type.unionId) {
      const note = type.abstract
        ? `A subtype of ${codeSpan(type.id)}, named by \`$type\`.`
        : `${codeSpan(type.id)}, or a subtype of it named by \`$type\`.`;
      const doc = docOf(this.#catalog, { ...(type.source && { source: type.source }) }, [note]);
      this.#alias(type, type.unionId, hierarchy.union(type), doc);
    }
    for (const alias of [hierarchy.subtypesAlias(type), this.#elements.nilAlias(type)]) {
      if (alias) this.#moduleOf(type).body.typeStatement(`export type ${alias.name} =`, alias.type).endLine();
    }
  }

  #objectType(type: ComplexTypeDescriptor, name: string, doc: Doc | undefined): void {
    const { base, shape, combinations } = this.#complexTypes.objectType(type);
    if (combinations > 1) {
      this.#alias(type, name, intersectionOf([base, ...shapeParts(shape)]), doc);
      return;
    }
    const module = this.#moduleOf(type);
    module.body.doc(doc).write(`export interface ${name} extends `).type(base).write(" ");
    module.body.members(shape.members.map(admitInherited)).endLine().endLine();
    this.#modules.publish(module, name, "type");
  }

  #element(element: GlobalElement): void {
    const module = this.#moduleOf(element);
    const descriptor = module.importValue(
      this.#catalog.descriptorsPath(element),
      this.#catalog.descriptorName(element),
    );
    const name = codeSpan(expandedName(element.namespace, element.name));
    const notes = [`The ${element.abstract ? "abstract " : ""}element ${name}.`, ...this.#elements.notes(element)];
    module.body.doc(docOf(this.#catalog, element, notes));
    module.body.write(`export const ${element.id} = /* @__PURE__ */ ${module.importValue(RUNTIME, "bindElement")}<`);
    module.body.type(this.#elements.use(element)).endLine(`>(${descriptor});`).endLine();
    this.#modules.publish(module, element.id, "value");
  }

  #alias(owner: TypeDescriptor, name: string, type: TypeNode, doc: Doc | undefined): void {
    const module = this.#moduleOf(owner);
    module.body.doc(doc).typeStatement(`export type ${name} =`, type).endLine();
    this.#modules.publish(module, name, "type");
  }

  #moduleOf(component: TypeDescriptor | GlobalElement): Module {
    return this.#modules.at(this.#catalog.typesPath(component));
  }
}

/** Marks the construction of bytes as free of side effects, so that a bundler drops an unused list. */
function withPureBytes(module: Module, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => withPureBytes(module, item));
  if (!(value instanceof Uint8Array)) return value;
  const open = `/* @__PURE__ */ new ${module.importValue(GLOBAL, "Uint8Array")}([`;
  return new Code(bracketed(open, Array.from(value, String), "])"));
}
