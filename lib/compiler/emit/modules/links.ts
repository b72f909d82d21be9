import type { TypeDescriptor, TypeId, Wildcard } from "../../../runtime/descriptors/schema.js";
import type { Catalog, Component } from "../catalog.js";
import { leavesOf } from "../particles.js";
import { bracketed, Code, expressionOf } from "../printer/expression.js";
import type { Module } from "../printer/module.js";
import { RUNTIME, reference } from "../printer/type-node.js";
import { FORMS, FORMS_PATH } from "../style.js";
import type { ModuleSet } from "./module-set.js";

const EVERYTHING_PATH = "src/definitions.ts";
const EVERYTHING = "everything$";
const SUBTYPES_PATH = "src/built-in-subtypes.ts";
const SUBTYPES = "builtInSubtypes$";

export const DEFINITION = reference(RUNTIME, "Definition");

/** What a descriptor refers to. */
export interface Needs {
  /** The declared types of its elements. */
  readonly elementTypes?: readonly TypeId[];
  readonly otherTypes?: readonly (TypeId | undefined)[];
  readonly wildcards?: readonly (Wildcard | undefined)[];
}

export function needsOf(component: Component): Needs {
  if (component.kind === "element") return { elementTypes: [component.type] };
  if (component.kind === "attribute") return { otherTypes: [component.type] };
  const relatives = [component.base, ...(component.derived ?? [])];
  if (component.kind === "simple") {
    return { otherTypes: [...relatives, component.itemType, ...(component.memberTypes ?? [])] };
  }
  if (component.kind === "array") {
    return { elementTypes: isSoapArray(component) ? [] : [component.itemType], otherTypes: relatives };
  }
  const leaves = leavesOf(component.particle);
  return {
    elementTypes: leaves.flatMap((leaf) => (leaf.kind === "element" ? leaf.type : [])),
    otherTypes: [...relatives, component.simpleContent, ...(component.attributes ?? []).map(({ type }) => type)],
    wildcards: [component.attributeWildcard, ...leaves.filter((leaf) => leaf.kind === "any")],
  };
}

/** `soapenc:Array` is open for an element that is declared with it, and not for the arrays that restrict it. */
function isSoapArray(type: TypeDescriptor | undefined): boolean {
  return type?.kind === "array" && type.name !== undefined && type.base === undefined;
}

/** Writes the `uses` of definitions and services. They are functions, so modules may import each other in a cycle. */
export class Links {
  readonly #catalog: Catalog;
  readonly #modules: ModuleSet;
  readonly #builtInSubtypes: readonly TypeDescriptor[];
  #hasEverything = false;
  readonly #subtypeLists = new Map<string | undefined, string | undefined>();

  constructor(catalog: Catalog, modules: ModuleSet) {
    this.#catalog = catalog;
    this.#modules = modules;
    this.#builtInSubtypes = catalog.contract.types.filter(
      ({ name, base }) => name !== undefined && base !== undefined && base !== "xs:anyType" && !catalog.own(base),
    );
  }

  uses(module: Module, needs: Needs, self?: Component): Code | undefined {
    const used = [...new Set([...(needs.otherTypes ?? []), ...(needs.elementTypes ?? [])])].map((id) =>
      this.#catalog.own(id),
    );
    const names = used.flatMap((type) => (type && type !== self ? this.#import(module, type) : []));
    if (this.#isOpen(needs)) names.push(this.#everything(module));
    else if (self?.kind === "element") names.push(...this.#subtypes(module, self));
    return names.length > 0 ? thunk(names) : undefined;
  }

  /** For a service or an element, whose values have the forms that the options ask for. */
  forms(module: Module): Code | undefined {
    return this.#catalog.style.forms && new Code(module.importValue(FORMS_PATH, FORMS));
  }

  /** Whether a document may name whichever element, attribute or type it likes here. */
  #isOpen({ elementTypes = [], wildcards = [] }: Needs): boolean {
    return (
      elementTypes.some(
        (id) => id === "xs:anyType" || id === "xs:anySimpleType" || isSoapArray(this.#catalog.own(id)),
      ) || wildcards.some((wildcard) => wildcard && wildcard.processContents !== "skip")
    );
  }

  /** One definition carries the list, so that the runtime walks it once however many link to it. */
  #everything(user: Module): string {
    if (!this.#hasEverything) {
      this.#hasEverything = true;
      const { types, elements, attributes } = this.#catalog.contract;
      const named = [...types.filter((type) => type.name !== undefined), ...elements, ...attributes];
      this.#list(EVERYTHING_PATH, EVERYTHING, "All that a wildcard or an `xsi:type` on open content can name.", named);
    }
    return user.importValue(EVERYTHING_PATH, EVERYTHING);
  }

  /**
   * A built-in type has no descriptor to link its subtypes. A global element links those of its own namespace: with
   * all of them, a bundler could drop no namespace. Services need none, since a reply's are ignored.
   */
  #subtypes(user: Module, { namespace }: Component): string[] {
    if (!this.#subtypeLists.has(namespace)) {
      const subtypes = this.#builtInSubtypes.filter((type) => type.namespace === namespace);
      const id = subtypes.length > 0 ? `${SUBTYPES}${this.#subtypeLists.size + 1}` : undefined;
      this.#subtypeLists.set(namespace, id);
      if (id) this.#list(SUBTYPES_PATH, id, "What an `xsi:type` on an element of a built-in type can name.", subtypes);
    }
    const id = this.#subtypeLists.get(namespace);
    return id ? [user.importValue(SUBTYPES_PATH, id)] : [];
  }

  #list(path: string, id: string, doc: string, components: readonly Component[]): void {
    const module = this.#modules.at(path);
    const uses = thunk(components.map((component) => this.#import(module, component)));
    module.body.doc({ paragraphs: [doc] });
    module.body.write(`export const ${id}: `).type(DEFINITION).write(" = ");
    module.body.expression(expressionOf({ kind: "complex", id, abstract: true, uses })).endLine(";");
  }

  #import(module: Module, component: Component): string {
    return module.importValue(this.#catalog.descriptorsPath(component), this.#catalog.descriptorName(component));
  }
}

function thunk(names: readonly string[]): Code {
  return new Code(bracketed("() => [", names, "]"));
}
