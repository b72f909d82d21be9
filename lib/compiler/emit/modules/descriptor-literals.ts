import { Code } from "../printer/expression.js";
import type { Module } from "../printer/module.js";
import { quote } from "../printer/text.js";

/** What only people and the emitter read. */
const LEFT_OUT = new Set(["documentation", "source", "valueDocumentation", "valuesId", "unionId"]);

/** The property whose keys come from the contract, and so must not be taken for those above. */
const PREFIX_MAP = "namespaces";

/** Prepares descriptors for one module: only what the runtime reads, with each namespace in a constant. */
export class DescriptorLiterals {
  readonly #module: Module;
  readonly #namespaces = new Map<string, Code>();

  constructor(module: Module) {
    this.#module = module;
  }

  of(descriptor: object): Record<string, unknown> {
    const literal: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(descriptor)) {
      if (LEFT_OUT.has(key)) continue;
      if (key === "namespace" && typeof value === "string") literal[key] = this.#namespace(value);
      else literal[key] = key === PREFIX_MAP ? value : this.#value(value);
    }
    return literal;
  }

  #value(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.#value(item));
    return typeof value === "object" && value !== null && !(value instanceof Code) ? this.of(value) : value;
  }

  #namespace(namespace: string): Code {
    const known = this.#namespaces.get(namespace);
    if (known) return known;
    const name = this.#namespaces.size === 0 ? "ns$" : `ns$${this.#namespaces.size + 1}`;
    this.#module.preamble.endLine(`const ${name} = ${quote(namespace)};`);
    const constant = new Code(name);
    this.#namespaces.set(namespace, constant);
    return constant;
  }
}
