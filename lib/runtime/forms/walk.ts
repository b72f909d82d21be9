import { typeByTag } from "../codec/derivation.js";
import type { ElementRule } from "../codec/element-rule.js";
import type { Term } from "../codec/model/term.js";
import { isMembers, type Members, mapMembers, own } from "../codec/properties.js";
import { declaredPlan, planOf, type TypePlan } from "../codec/type-plan.js";
import { show } from "../values/messages.js";
import { Conversion } from "./conversion.js";

/** The encoder refuses what lies deeper. */
const MAX_DEPTH = 256;

/** Follows a value along its type. What does not fit is left as it is, for the codec to report. */
export class Walk extends Conversion {
  /** The places, as JSON, at which an array was put into its wrapper. */
  readonly wrapped = new Set<string>();
  #depth = 0;
  #endless = false;

  element(rule: ElementRule, value: unknown): unknown {
    this.#endless ||= this.direction !== "read" && this.#depth > MAX_DEPTH;
    if (value === null || value === undefined || this.#endless) return value;
    // Its type says `SimpleValue` under every option.
    if (rule.type === "xs:anySimpleType" && this.direction !== "json") return value;
    const { schema } = this;
    const tag = isMembers(value) ? own(value, "$type") : undefined;
    const type = typeof tag === "string" ? typeByTag(schema, rule, tag) : undefined;
    const plan = type ? planOf(schema, type.id) : declaredPlan(schema, rule);
    this.#depth++;
    const result = this.#typed(rule, plan, value, type && (tag as string));
    this.#depth--;
    return result;
  }

  #typed(rule: ElementRule, plan: TypePlan, value: unknown, tag: string | undefined): unknown {
    const { type } = plan;
    const object = isMembers(value) ? value : undefined;
    if (rule.type === "xs:anySimpleType") {
      return object && plan.codec ? { ...object, $value: plan.codec.fromJson(object.$value) } : value;
    }
    if (object?.$nil === true) return this.#members(plan, object);
    const form = this.formOf(type.id);
    const isWrapped = object && ("$type" in object || "$value" in object || "$unknown" in object);
    if (type.kind === "simple") return isWrapped ? this.#members(plan, object) : this.simple(type.id, value);
    const inside = (raw: unknown): unknown => {
      if (form.flattened) return this.#flattened(plan, raw);
      const hasMembers = isMembers(raw) && (!plan.bare || (isWrapped && !form.converter));
      return hasMembers ? this.#members(plan, raw) : this.#content(plan, raw);
    };
    if (!form.converter && form.validators.length === 0 && !form.flattened) return inside(value);
    if (!object || tag === undefined || !(form.converter || form.flattened || plan.bare)) {
      return this.through(form, value, inside);
    }
    // An array, or what a converter makes, has no room for `$type`, so it stands beside it as `$value`.
    const { $type, ...rest } = object;
    const isBeside = plan.bare || this.direction === "write" || (form.flattened && "$value" in rest);
    const result = this.at("$value", () => this.through(form, isBeside ? rest.$value : rest, inside));
    const spreads = this.direction === "write" && !plan.bare && isMembers(result);
    return spreads ? { $type, ...result } : { $type, $value: result };
  }

  #flattened(plan: TypePlan, value: unknown): unknown {
    const [leaf] = plan.model?.leaves ?? [];
    if (!leaf) return value;
    const items = (list: unknown): unknown => this.each(list, (item) => this.#one(leaf, item));
    if (this.direction !== "write") return items(isMembers(value) ? (own(value, leaf.key) ?? []) : value);
    // A call without an input passes `{}`.
    if (isMembers(value) && Object.keys(value).length === 0) return value;
    if (!Array.isArray(value)) throw new Error(`${show(value)} is not allowed: expected an array.`);
    this.wrapped.add(JSON.stringify(this.keys));
    return { [leaf.key]: items(value) };
  }

  #map(object: Members, map: (value: unknown, key: string) => unknown): Members {
    return mapMembers(object, (value, key) => this.at(key, () => map(value, key)));
  }

  #members(plan: TypePlan, object: Members): Members {
    return this.#map(object, (value, key) => {
      if (key === "$value") return this.#content(plan, value);
      const attribute = plan.attributes.find((rule) => rule.key === key);
      if (attribute) return this.simple(attribute.type, value);
      if (!plan.mixed) return this.#term(plan.model?.root.members.get(key), value);
      const child = (member: unknown, name: string): unknown => this.#one(plan.mixedLeaves.get(name), member);
      return key === "$items" ? this.each(value, (item) => (isMembers(item) ? this.#map(item, child) : item)) : value;
    });
  }

  #content({ type, item }: TypePlan, value: unknown): unknown {
    if (type.kind === "simple") return this.simple(type.id, value);
    if (type.kind === "complex") return type.simpleContent ? this.simple(type.simpleContent, value) : value;
    const rows = (row: unknown, rank: number): unknown =>
      rank > 0 ? this.each(row, (next) => rows(next, rank - 1)) : item && this.element(item, row);
    return rows(value, type.dimensions ?? 1);
  }

  /** Terms that share a key share a type too. */
  #term(terms: readonly Term[] | undefined, value: unknown): unknown {
    const repeating = terms?.find((term) => term.array);
    return repeating ? this.each(value, (item) => this.#one(repeating, item)) : this.#one(terms?.[0], value);
  }

  #one(term: Term | undefined, value: unknown): unknown {
    if (term?.rule) return this.element(term.rule, value);
    if (!term || term.wildcard || !isMembers(value)) return value;
    return this.#map(value, (member, key) => this.#term(term.members.get(key), member));
  }
}
