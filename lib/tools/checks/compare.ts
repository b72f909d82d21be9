import { isMembers } from "../../runtime/codec/properties.js";
import { DATE_LAYOUTS, dateTimeType } from "../../runtime/values/date-time.js";
import { compareDecimals, isDecimal, plainNumeral } from "../../runtime/values/decimal.js";
import { durationType } from "../../runtime/values/duration.js";
import { floatType } from "../../runtime/values/numbers.js";
import { compilePattern, PatternSyntaxError } from "../../runtime/values/pattern/compile.js";
import type { Comparison, Ordering } from "./model.js";
import { Typed } from "./typed-reply.js";

/** Whether it holds, or why that cannot be told. */
export type Answer = boolean | { readonly problem: string };

const DECIMAL_TYPES = /^(decimal|\w*integer|(unsigned)?(long|int|short|byte))$/i;

const HOLDS: Readonly<Record<Ordering, (order: number) => boolean>> = {
  equals: (order) => order === 0,
  notEquals: (order) => order !== 0,
  lessThan: (order) => order < 0,
  atMost: (order) => order <= 0,
  greaterThan: (order) => order > 0,
  atLeast: (order) => order >= 0,
};

/** An element with attributes stands for its content. */
export function contentOf(value: unknown): unknown {
  return isMembers(value) && value.$nil === true ? null : isMembers(value) && "$value" in value ? value.$value : value;
}

/** Undefined for nil, a list or a structure. */
export function textOf(value: unknown): string | undefined {
  const content = contentOf(value);
  const json = content instanceof Typed ? content.json : content;
  if (typeof json === "number") return plainNumeral(json);
  return typeof json === "string" || typeof json === "boolean" ? String(json) : undefined;
}

export function compare(value: unknown, is: Comparison, expected: string): Answer {
  const content = contentOf(value);
  if (Array.isArray(content) && (is === "contains" || is === "notContains")) {
    const answers = content.map((item) => compare(item, "equals", expected));
    return answers.find((answer) => typeof answer !== "boolean") ?? answers.includes(true) === (is === "contains");
  }
  if (content === null) return is === "notEquals" || is === "notContains";
  const text = textOf(content);
  if (text === undefined) return { problem: "the path must lead to one simple value" };
  switch (is) {
    case "contains":
    case "notContains":
      return text.includes(expected) === (is === "contains");
    case "startsWith":
      return text.startsWith(expected);
    case "endsWith":
      return text.endsWith(expected);
    case "matches":
      return matches(text, expected);
  }
  const order = orderOf(content, text, expected, is === "equals" || is === "notEquals");
  return typeof order === "number" ? HOLDS[is](order) : { problem: order };
}

/** XSD's own patterns, whose matcher no pattern can stall. */
function matches(text: string, pattern: string): Answer {
  try {
    return compilePattern(pattern).test(text);
  } catch (error) {
    if (error instanceof PatternSyntaxError) return { problem: `the pattern cannot be read: ${error.message}` };
    throw error;
  }
}

/** Below, at or above zero in the type's value space; NaN where the two have no order; or what is wrong. */
function orderOf(value: unknown, text: string, expected: string, forEquality: boolean): number | string {
  const { json, codec } = value instanceof Typed ? value : { json: value, codec: undefined };
  const type = codec?.builtIn ?? (typeof json === "number" ? "double" : typeof json === "boolean" ? "boolean" : "");
  const wanted = expected.trim();
  const unreadable = `the expected value is no xs:${type}`;
  if (DECIMAL_TYPES.test(type)) return isDecimal(wanted) ? compareDecimals(text, wanted) : unreadable;
  if (type === "float" || type === "double") {
    const primitive = floatType(type);
    return primitive.comparer?.(wanted)?.(text, primitive.parse(text, NO_PREFIXES)) ?? unreadable;
  }
  const layout = Object.hasOwn(DATE_LAYOUTS, type) ? DATE_LAYOUTS[type] : undefined;
  if (layout || type === "duration") {
    return (layout ? dateTimeType(type, layout) : durationType()).comparer?.(wanted)?.(text, text) ?? unreadable;
  }
  if (!forEquality) {
    // Many services declare their numbers as strings.
    const both = isDecimal(text.trim()) && isDecimal(wanted);
    return both ? compareDecimals(text.trim(), wanted) : "only numbers, dates, times and durations have an order";
  }
  if (type === "boolean") {
    return /^(true|false|[01])$/.test(wanted) ? Number(json !== (wanted === "true" || wanted === "1")) : unreadable;
  }
  if (text === expected) return 0;
  // A list's item or a union's member: only the codec knows its type.
  const identity = codec && !codec.builtIn ? codec.identity(text, NO_PREFIXES) : undefined;
  return identity !== undefined && identity === codec?.identity(expected, NO_PREFIXES) ? 0 : Number.NaN;
}

const NO_PREFIXES = { resolve: (): undefined => undefined };
