import type { Catalog } from "../catalog.js";
import { Module } from "../printer/module.js";

/** The generated modules, and the names that the package's entry takes from them. */
export class ModuleSet {
  readonly #catalog: Catalog;
  readonly #modules = new Map<string, Module>();
  /** By module, then by name: whether it is a value, and not a type alone. */
  readonly #published = new Map<string, Map<string, boolean>>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  at(path: string): Module {
    const module = this.#modules.get(path) ?? new Module(path, this.#catalog.identifiers, this.#catalog.style.readonly);
    this.#modules.set(path, module);
    return module;
  }

  publish(module: Module, name: string, kind: "type" | "value"): void {
    const names = this.#published.get(module.path) ?? new Map<string, boolean>();
    this.#published.set(module.path, names.set(name, kind === "value" || names.get(name) === true));
  }

  get published(): ReadonlyMap<string, ReadonlyMap<string, boolean>> {
    return this.#published;
  }

  get all(): Module[] {
    return [...this.#modules.values()];
  }
}
