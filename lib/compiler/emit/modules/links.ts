import type { ElementDeclaration, TypeId, Wildcard } from "../../../runtime/descriptors/schema.js";
import type { Catalog, Component } from "../catalog.js";
import { leavesOf } from "../particles.js";
import { bracketed, Code, expressionOf } from "../printer/expression.js";
import type { Module } from "../printer/module.js";
import { RUNTIME, reference } from "../printer/type-node.js";
import type { ModuleSet } from "./module-set.js";

const EVERYTHING_PATH = "src/definitions.ts";
const EVERYTHING = "everything$";

export const DEFINITION = reference(RUNTIME, "Definition");

/** What a descriptor refers to. */
export interface Needs {
  readonly types: readonly (TypeId | undefined)[];
  /** A document may name whichever element, attribute or type it likes here. */
  readonly isOpen: boolean;
}

export function elementNeeds(elements: readonly Pick<ElementDeclaration, "type">[]): Needs {
  const types = elements.map((element) => element.type);
  return { types, isOpen: types.includes("xs:anyType") || types.includes("xs:anySimpleType") };
}

export function needsOf(component: Component): Needs {
  if (component.kind === "element") return elementNeeds([component]);
  if (component.kind === "attribute") return { types: [component.type], isOpen: false };
  const relatives = [component.base, ...(component.derived ?? [])];
  if (component.kind === "simple") {
    return { types: [...relatives, component.itemType, ...(component.memberTypes ?? [])], isOpen: false };
  }
  if (component.kind === "array") {
    return { types: [...relatives, component.itemType], isOpen: elementNeeds([{ type: component.itemType }]).isOpen };
  }
  const leaves = leavesOf(component.particle);
  const children = elementNeeds(leaves.filter((leaf) => leaf.kind === "element"));
  const wildcards: (Wildcard | undefined)[] = [
    component.attributeWildcard,
    ...leaves.filter((leaf) => leaf.kind === "any"),
  ];
  const attributes = (component.attributes ?? []).map((attribute) => attribute.type);
  return {
    types: [...relatives, component.simpleContent, ...children.types, ...attributes],
    isOpen: children.isOpen || wildcards.some((wildcard) => wildcard && wildcard.processContents !== "skip"),
  };
}

/** Writes the `uses` of definitions and services. They are functions, so modules may import each other in a cycle. */
export class Links {
  readonly #catalog: Catalog;
  readonly #modules: ModuleSet;
  #hasEverything = false;

  constructor(catalog: Catalog, modules: ModuleSet) {
    this.#catalog = catalog;
    this.#modules = modules;
  }

  uses(module: Module, { types, isOpen }: Needs, self?: Component): Code | undefined {
    const used = [...new Set(types)].map((id) => this.#catalog.own(id));
    const names = used.flatMap((type) => (type && type !== self ? this.#import(module, type) : []));
    if (isOpen) names.push(this.#everything(module));
    return names.length > 0 ? thunk(names) : undefined;
  }

  /** One definition carries the list, so that the runtime walks it once however many link to it. */
  #everything(user: Module): string {
    if (!this.#hasEverything) {
      this.#hasEverything = true;
      const { types, elements, attributes } = this.#catalog.contract;
      const module = this.#modules.at(EVERYTHING_PATH);
      const named = [...types.filter((type) => type.name !== undefined), ...elements, ...attributes];
      const uses = thunk(named.map((component) => this.#import(module, component)));
      module.body.doc({ paragraphs: ["All that a wildcard or an `xsi:type` on open content can name."] });
      module.body.write(`export const ${EVERYTHING}: `).type(DEFINITION).write(" = ");
      module.body.expression(expressionOf({ kind: "complex", id: EVERYTHING, abstract: true, uses })).endLine(";");
    }
    return user.importValue(EVERYTHING_PATH, EVERYTHING);
  }

  #import(module: Module, component: Component): string {
    return module.importValue(this.#catalog.descriptorsPath(component), this.#catalog.descriptorName(component));
  }
}

function thunk(names: readonly string[]): Code {
  return new Code(bracketed("() => [", names, "]"));
}
