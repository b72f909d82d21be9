import { toJson } from "../../runtime/codec/json.js";
import { isMembers } from "../../runtime/codec/properties.js";
import type { Schema } from "../../runtime/codec/schema.js";
import { alternatives } from "../../runtime/codec/wording.js";
import type { MessageDescriptor } from "../../runtime/descriptors/service.js";
import { UsageError } from "../../runtime/errors.js";
import type { SimpleCodec } from "../../runtime/values/simple-codec.js";
import { targetOf } from "./path-types.js";
import { parsePath, valuesAt } from "./paths.js";
import type { MockCondition } from "./rules.js";

/** A request in the JSON form. */
export interface RequestValues {
  readonly body: unknown;
  readonly soapHeaders: unknown;
}

const NUMERIC = /^(decimal|float|double|.*(integer|long|int|short|byte))$/i;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)$/;

/** Throws a `UsageError` for a condition that no valid request could meet. */
export function compileCondition(
  schema: Schema,
  message: MessageDescriptor,
  condition: MockCondition,
): (request: RequestValues) => boolean {
  const { path, exists, equals } = condition;
  const { simple, members } = targetOf(schema, message, condition);
  if (members && exists === undefined && equals !== null) {
    const offer = members.length > 0 ? ` Go on to ${alternatives(members.map((key) => `"${key}"`))}.` : "";
    throw new UsageError(`${path || "The request"} is an object, which has no value to compare.${offer}`);
  }
  const test = testOf(
    condition,
    simple.map((id) => schema.simple(id)),
  );
  const steps = parsePath(path);
  return (request) => {
    const values = valuesAt(request[condition.in ?? "body"], steps);
    return exists === undefined ? values.map(contentOf).some(test) : values.length > 0 === exists;
  };
}

function contentOf(value: unknown): unknown {
  return !isMembers(value) ? value : value.$nil ? null : value.$value;
}

function testOf(condition: MockCondition, codecs: readonly SimpleCodec[]): (value: unknown) => boolean {
  const { equals, contains, greaterThan, lessThan } = condition;
  if (equals === null) return (value) => value === null;
  const given = equals ?? contains ?? greaterThan ?? lessThan;
  const isNumeric = codecs.length > 0 && codecs.every(({ builtIn }) => NUMERIC.test(builtIn ?? ""));
  const isOrder = greaterThan !== undefined || lessThan !== undefined;
  if (isOrder && isNumeric && Number.isNaN(compareNumbers(String(given), "0"))) {
    throw new UsageError(`${condition.path} is a number, and "${given}" is not.`);
  }
  const expected = equals === undefined ? String(given) : canonical(String(equals), codecs);
  const order = (text: string): number => {
    if (text === expected) return 0;
    if (isNumeric || (isOrder && typeof given === "number")) return compareNumbers(text, expected);
    return text < expected ? -1 : 1;
  };
  return (value) => {
    if (value === null || value === undefined) return false;
    if (contains !== undefined) return String(value).includes(contains);
    return Math.sign(order(String(value))) === (greaterThan !== undefined ? 1 : lessThan !== undefined ? -1 : 0);
  };
}

/** The text as a decoded request would have it: "1" is `true` for a boolean. */
function canonical(text: string, codecs: readonly SimpleCodec[]): string {
  const problems: string[] = [];
  for (const codec of codecs) {
    // The JSON form of these is not their lexical form.
    if (/^(QName|NOTATION|hexBinary)$/.test(codec.builtIn ?? "")) return text;
    const before = problems.length;
    const report = (problem: string): void => void problems.push(problem);
    const value = toJson(codec.read(text, { report, identify() {}, hasUnparsedEntity: () => true, resolve: () => "" }));
    if (Array.isArray(value)) return value.length === 1 ? String(value[0]) : text;
    if (problems.length === before) return String(value);
  }
  if (problems[0]) throw new UsageError(`No valid request has this value. ${problems[0]}`);
  return text;
}

/** Exact for decimals of any length. NaN where one is no number. */
function compareNumbers(a: string, b: string): number {
  const [left, right] = [DECIMAL.exec(a), DECIMAL.exec(b)];
  const float = (text: string): number => (text.trim() ? Number(text.replace("INF", "Infinity")) : Number.NaN);
  if (!left || !right) return float(a) - float(b);
  const scale = Math.max(left[3]?.length ?? 0, right[3]?.length ?? 0);
  const scaled = ([, sign, whole, fraction = ""]: RegExpExecArray): bigint =>
    BigInt(`${sign}0${whole}${fraction.padEnd(scale, "0")}`);
  return Number(scaled(left) - scaled(right));
}
