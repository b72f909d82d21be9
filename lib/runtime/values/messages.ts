const MAX_QUOTED = 80;

export function quote(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text);
}

/** Names a value that a caller gave, at the start of a sentence. */
export function show(value: unknown): string {
  if (typeof value === "string") return `The string ${quote(value)}`;
  if (typeof value === "number" || typeof value === "bigint") return `The ${typeof value} ${value}`;
  if (value instanceof Date) return "A Date";
  if (value instanceof Uint8Array) return "A Uint8Array";
  if (Array.isArray(value)) return "An array";
  if (typeof value === "function" || typeof value === "symbol") return `A ${typeof value}`;
  return typeof value === "object" && value !== null ? "An object" : `The value ${value}`;
}

export function count(amount: number, unit: string): string {
  return `${amount} ${unit}${amount === 1 ? "" : "s"}`;
}
