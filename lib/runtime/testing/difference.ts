import { toJson } from "../codec/json.js";
import { isMembers } from "../codec/properties.js";

const MAX_SHOWN = 200;

/** One line for each place where two values differ. A key that is `undefined` counts as absent. */
export function valueDifferences(expected: unknown, actual: unknown, path: string, partial = false): string[] {
  if (Array.isArray(expected) && Array.isArray(actual)) {
    return Array.from({ length: Math.max(expected.length, actual.length) }, (_, index) =>
      valueDifferences(expected[index], actual[index], `${path}[${index}]`, partial),
    ).flat();
  }
  if (isMembers(expected) && isMembers(actual)) {
    const keys = new Set([...Object.keys(expected), ...(partial ? [] : Object.keys(actual))]);
    const own = (object: object, key: string): unknown => Object.getOwnPropertyDescriptor(object, key)?.value;
    return [...keys].flatMap((key) =>
      valueDifferences(own(expected, key), own(actual, key), `${path}.${key}`, partial),
    );
  }
  return printed(expected) === printed(actual) ? [] : [difference(path, printed(expected), printed(actual))];
}

/** Long texts are cut to where they first differ. */
export function difference(path: string, expected: string, actual: string): string {
  let common = 0;
  while (common < expected.length && expected[common] === actual[common]) common++;
  const start = Math.max(expected.length, actual.length) > MAX_SHOWN ? Math.max(0, common - 20) : 0;
  const cut = (text: string): string =>
    `${start > 0 ? "…" : ""}${text.slice(start, start + MAX_SHOWN)}${text.length > start + MAX_SHOWN ? "…" : ""}`;
  return `${path}: expected ${cut(expected)}, but got ${cut(actual)}`;
}

function printed(value: unknown): string {
  if (value === undefined) return "nothing";
  if (typeof value === "bigint" || typeof value === "number") return `${value}${typeof value === "bigint" ? "n" : ""}`;
  return value instanceof Uint8Array ? `the bytes ${toJson(value)} (base64)` : JSON.stringify(toJson(value));
}
