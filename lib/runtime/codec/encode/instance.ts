import type { TypeDescriptor } from "../../descriptors/schema.js";
import { show } from "../../values/messages.js";
import {
  abstractTypeMessage,
  concreteTypes,
  substitutionProblem,
  typeByTag,
  unknownTypeMessage,
} from "../derivation.js";
import type { ElementRule } from "../element-rule.js";
import { type Members, own } from "../properties.js";
import { ANY_ARRAY, ANY_TYPE } from "../schema.js";
import { planOf, type TypePlan } from "../type-plan.js";
import { alternatives } from "../wording.js";
import type { ElementPlan } from "./element-plan.js";
import type { Writing } from "./writing.js";

/** The type that a value is written as. `object` is the value, where that has members. */
export function instancePlan(
  writing: Writing,
  element: ElementPlan,
  value: unknown,
  object: Members | undefined,
): TypePlan {
  const { schema } = writing;
  const { rule, declared } = element;
  const tag = object && own(object, "$type");
  const substitute = element.substitutes?.get(tag);
  if (substitute) return substitute;
  const known = writing.issues.length;
  const type = tag === undefined ? impliedType(writing, rule, declared, value) : statedType(writing, rule, tag);
  const plan = type ? planOf(schema, type.id) : declared;
  if (plan.abstract && (tag === undefined || type))
    writing.report(abstractTypeMessage(schema, rule, plan.type, "$type"));
  if (tag !== undefined && writing.issues.length === known) {
    element.substitutes ??= new Map();
    element.substitutes.set(tag, plan);
  }
  return plan;
}

/** For a key that is unknown only because `$type` was forgotten. */
export function subtypeHint({ schema }: Writing, plan: TypePlan, key: string): string | undefined {
  const owners = schema
    .subtypesOf(plan.type)
    .filter(({ id }) => !planOf(schema, id).abstract && planOf(schema, id).keys.has(key));
  const tags = owners.map((type) => `"${schema.tagOf(type)}"`);
  return tags.length > 0 ? ` It belongs to a subtype: set $type to ${alternatives(tags)}.` : undefined;
}

function statedType({ schema, report }: Writing, rule: ElementRule, tag: unknown): TypeDescriptor | undefined {
  const type = typeof tag === "string" ? typeByTag(schema, rule, tag) : undefined;
  const problem = type
    ? substitutionProblem(schema, rule, type)
    : typeof tag === "string"
      ? unknownTypeMessage(schema, rule, tag)
      : `${show(tag)} is not allowed: expected the name of a type.`;
  if (problem) report(problem, "$type");
  return type;
}

function impliedType(
  { schema, options }: Writing,
  rule: ElementRule,
  declared: TypePlan,
  value: unknown,
): TypeDescriptor | undefined {
  if (value === null && declared.abstract) {
    // Even a nil element cannot have an abstract type, and any subtype says the same.
    return concreteTypes(schema, rule).find(
      ({ id }) => !planOf(schema, id).attributes.some(({ required }) => required),
    );
  }
  if (declared.type !== ANY_TYPE) return undefined;
  if (Array.isArray(value)) return options.encoded ? ANY_ARRAY : undefined;
  const name = typeof value === "string" ? options.encoded && "string" : builtInFor(value);
  return name ? schema.type(`xs:${name}`) : undefined;
}

function builtInFor(value: unknown): string | undefined {
  if (typeof value === "number") return Object.is(value | 0, value) ? "int" : "double";
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? "long" : "integer";
  return typeof value === "boolean" ? "boolean" : value instanceof Uint8Array ? "base64Binary" : undefined;
}
