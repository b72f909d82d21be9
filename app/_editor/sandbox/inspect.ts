const WIDTH = 72;
const MAX_DEPTH = 12;
const MAX_ITEMS = 500;
const BYTES_SHOWN = 24;

/** The arguments of a console method as text. Values look as they would in TypeScript. */
export function formatLog(values: readonly unknown[]): string {
  return values.map((value) => (typeof value === "string" ? value : inspect(value, []))).join(" ");
}

function inspect(value: unknown, parents: readonly object[]): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function ${value.name || "anonymous"}]`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (parents.includes(value)) return "[Circular]";
  if (parents.length > MAX_DEPTH) return "…";
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (value instanceof RegExp || value instanceof URL) return String(value);
  if (value instanceof Promise) return "[Promise: await it to see its value]";
  if (value instanceof Uint8Array) {
    return `Uint8Array(${value.length}) [${value.subarray(0, BYTES_SHOWN).join(", ")}${value.length > BYTES_SHOWN ? ", …" : ""}]`;
  }
  const inner = (member: unknown): string => inspect(member, [...parents, value]);
  const property = ([key, member]: [string, unknown]): string =>
    `${/^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? key : JSON.stringify(key)}: ${inner(member)}`;
  if (Array.isArray(value)) return list("[", value, inner, "]");
  if (value instanceof Set) return list("Set [", [...value], inner, "]");
  if (value instanceof Map) return list("Map { ", [...value], (pair) => pair.map(inner).join(" => "), " }");
  if (!(value instanceof Error)) return list("{ ", Object.entries(value), property, " }");
  const telling = Object.entries(value).filter(
    ([key, member]) => ["code", "faultName", "detail", "issues"].includes(key) && member !== undefined,
  );
  return `${value.name}: ${value.message}${telling.length > 0 ? list("\n{ ", telling, property, " }") : ""}`;
}

function list<T>(open: string, items: readonly T[], show: (item: T) => string, close: string): string {
  if (items.length === 0) return open.trimEnd() + close.trim();
  const shown = items.slice(0, MAX_ITEMS).map(show);
  if (items.length > MAX_ITEMS) shown.push(`… ${items.length - MAX_ITEMS} more`);
  const line = shown.join(", ");
  if (line.length <= WIDTH && !line.includes("\n")) return open + line + close;
  return `${open.trimEnd()}\n${shown.map((item) => `  ${item.replaceAll("\n", "\n  ")},\n`).join("")}${close.trim()}`;
}
