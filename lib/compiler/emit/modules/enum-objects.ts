import type { SimpleTypeDescriptor } from "../../../runtime/descriptors/schema.js";
import { toIdentifier } from "../../bind/words.js";
import { expressionOf } from "../printer/expression.js";
import { codeSpan } from "../printer/text.js";
import type { ElementTypes } from "../types/element-types.js";
import type { ModuleSet } from "./module-set.js";

/** Writes a constant object for an enumeration, so that `Color.Red` is a value of `Color`. */
export class EnumObjects {
  readonly #elements: ElementTypes;
  readonly #modules: ModuleSet;
  readonly #constants: ReadonlySet<string>;
  readonly #taken: Set<string>;

  constructor(elements: ElementTypes, modules: ModuleSet) {
    const { contract, identifiers } = elements.catalog;
    const lists = contract.types.flatMap((type) => (type.kind === "simple" && type.valuesId) || []);
    this.#elements = elements;
    this.#modules = modules;
    this.#constants = new Set([...contract.elements.map(({ id }) => id), ...lists]);
    this.#taken = new Set([...identifiers, ...lists]);
  }

  write(type: SimpleTypeDescriptor): void {
    const { catalog, simpleTypes } = this.#elements;
    const form = catalog.formOf(type.id)?.kind;
    if (!type.facets?.enumeration || form === "converter" || form === "date") return;
    const values = simpleTypes.values(type);
    if (values.length === 0 || values.some((value) => typeof value === "object")) return;
    const name = this.#nameFor(type.id);
    const module = this.#modules.at(catalog.typesPath(type));
    module.body.doc({ paragraphs: [`The values of ${codeSpan(type.id)}, by name.`] }).write(`export const ${name} = `);
    module.body
      .expression(expressionOf(byName(values)))
      .endLine(" as const;")
      .endLine();
    this.#modules.publish(module, name, "value");
  }

  /** The type's own name, unless an element's constant has that. */
  #nameFor(id: string): string {
    if (!this.#constants.has(id)) return id;
    let name = `${id}Enum`;
    for (let count = 2; this.#taken.has(name); count++) name = `${id}Enum${count}`;
    this.#taken.add(name);
    return name;
  }
}

/** A value that is an identifier is its own key. Another that would take the same key is numbered. */
function byName(values: readonly unknown[]): Record<string, unknown> {
  const stemOf = (value: unknown): string =>
    toIdentifier(
      String(value)
        .replace(/^\{.*\}/, "")
        .replace(/^-(?=\d)/, "minus"),
    );
  const taken = new Set(values.filter((value) => stemOf(value) === value));
  const entries = values.map((value) => {
    const stem = stemOf(value);
    let key = stem;
    for (let count = 2; key !== value && taken.has(key); count++) key = `${stem}$${count}`;
    taken.add(key);
    return [key, value];
  });
  return Object.fromEntries(entries);
}
