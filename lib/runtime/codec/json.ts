import type { ElementDeclaration } from "../descriptors/schema.js";
import { toBase64 } from "../values/binary.js";
import { typeByTag } from "./derivation.js";
import { type ElementRule, ruleOf } from "./element-rule.js";
import type { Term } from "./model/term.js";
import { isMembers, mapMembers } from "./properties.js";
import type { Schema } from "./schema.js";
import { declaredPlan, planOf, type TypePlan } from "./type-plan.js";

/** From the TypeScript form to the JSON form: wide integers and `INF` become strings, bytes become base64. */
export function toJson(value: unknown): unknown {
  if (typeof value === "bigint") return value.toString();
  if (typeof value === "number" && !Number.isFinite(value))
    return Number.isNaN(value) ? "NaN" : value > 0 ? "INF" : "-INF";
  if (value instanceof Uint8Array) return toBase64(value);
  if (value instanceof Date) return value.toJSON();
  if (Array.isArray(value)) return value.map(toJson);
  return isMembers(value) ? mapMembers(value, toJson) : value;
}

/** The reverse of `toJson`. What does not fit the schema is left as it is, for the encoder to report. */
export function valueFromJson(schema: Schema, declaration: ElementDeclaration, json: unknown): unknown {
  const rule = ruleOf(schema, declaration);
  return schema.forms ? schema.forms.fromJson(rule, json) : new JsonReader(schema).element(rule, json);
}

/** The encoder refuses what lies deeper. */
const MAX_DEPTH = 256;

class JsonReader {
  readonly #schema: Schema;
  #depth = 0;

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  element(rule: ElementRule, json: unknown): unknown {
    if (json === null || json === undefined || this.#depth > MAX_DEPTH) return json;
    const schema = this.#schema;
    const type = isMembers(json) && typeof json.$type === "string" ? typeByTag(schema, rule, json.$type) : undefined;
    const plan = type ? planOf(schema, type.id) : declaredPlan(schema, rule);
    this.#depth++;
    const value = isMembers(json)
      ? mapMembers(json, (member, key) => this.#member(plan, key, member))
      : this.#content(plan, json);
    this.#depth--;
    return value;
  }

  #member(plan: TypePlan, key: string, json: unknown): unknown {
    if (key === "$value") return this.#content(plan, json);
    const attribute = plan.attributes.find((rule) => rule.key === key);
    if (attribute) return attribute.codec.fromJson(json);
    if (!plan.mixed) return this.#term(plan.model?.root.members.get(key), json);
    if (key !== "$items" || !Array.isArray(json)) return json;
    const child = (value: unknown, name: string): unknown => this.#one(plan.mixedLeaves.get(name), value);
    return json.map((item) => (isMembers(item) ? mapMembers(item, child) : item));
  }

  #content({ codec, item, type }: TypePlan, json: unknown): unknown {
    if (codec) return codec.fromJson(json);
    if (!item || type.kind !== "array") return json;
    const rows = (value: unknown, rank: number): unknown =>
      rank === 0 ? this.element(item, value) : Array.isArray(value) ? value.map((row) => rows(row, rank - 1)) : value;
    return rows(json, type.dimensions ?? 1);
  }

  /** Terms that share a key share a type too. */
  #term(terms: readonly Term[] | undefined, json: unknown): unknown {
    const repeating = terms?.find((term) => term.array);
    return repeating && Array.isArray(json)
      ? json.map((item) => this.#one(repeating, item))
      : this.#one(terms?.[0], json);
  }

  #one(term: Term | undefined, json: unknown): unknown {
    if (term?.rule) return this.element(term.rule, json);
    if (!term || term.wildcard || !isMembers(json)) return json;
    return mapMembers(json, (member, key) => this.#term(term.members.get(key), member));
  }
}
