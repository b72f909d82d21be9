import type { SimpleCodec } from "../../values/simple-codec.js";
import type { ElementRule } from "../element-rule.js";
import type { Schema } from "../schema.js";
import { declaredPlan, type TypePlan } from "../type-plan.js";
import { type Layout, layoutOf } from "./layout.js";
import type { Writing } from "./writing.js";

export interface Tags {
  readonly prefix: string;
  /** The start tag up to its attributes. */
  readonly open: string;
  readonly start: string;
  readonly end: string;
}

/** What writing needs to know of an element, worked out on first use. */
export class ElementPlan {
  readonly rule: ElementRule;
  readonly declared: TypePlan;
  /** Where the declared type is a simple value and nothing else. */
  readonly codec: SimpleCodec | undefined;
  /** Where it is an object with attributes and either elements or `$value`. */
  readonly layout: Layout | undefined;
  /** By `$type`: the types that have been found to stand in for the declared one. */
  substitutes: Map<unknown, TypePlan> | undefined = undefined;
  #tags: Tags | undefined = undefined;
  #document = 0;

  constructor(schema: Schema, rule: ElementRule) {
    const declared = declaredPlan(schema, rule);
    const { abstract, bare, mixed, codec } = declared;
    this.rule = rule;
    this.declared = declared;
    this.codec = bare && !abstract ? codec : undefined;
    this.layout = bare || abstract || mixed ? undefined : layoutOf(declared);
  }

  /** They serve the next document too, if it gives the namespace the same prefix. */
  tagsIn(writing: Writing): Tags {
    if (this.#document === writing.document) return this.#tags as Tags;
    const { namespace, local } = this.rule;
    const prefix = namespace && writing.prefixFor(namespace);
    this.#document = writing.document;
    if (this.#tags?.prefix !== prefix) {
      const name = prefix ? `${prefix}:${local}` : local;
      // Joining makes one piece of memory, where `+` would make a tree that each use has to walk.
      const tag = (before: string, after: string): string => [before, name, after].join("");
      this.#tags = { prefix, open: tag("<", ""), start: tag("<", ">"), end: tag("</", ">") };
    }
    return this.#tags;
  }
}

const plans = /* @__PURE__ */ new WeakMap<ElementRule, ElementPlan>();

export function elementPlanOf(schema: Schema, rule: ElementRule): ElementPlan {
  let plan = plans.get(rule);
  if (!plan) {
    plan = new ElementPlan(schema, rule);
    plans.set(rule, plan);
  }
  return plan;
}
