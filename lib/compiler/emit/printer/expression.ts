import { literalKey, quote } from "./text.js";

/** Code among the data that `expressionOf` is given. */
export class Code {
  readonly expression: Expression;

  constructor(expression: Expression) {
    this.expression = expression;
  }
}

/** Items between brackets, on one line where they fit. */
export interface Bracketed {
  readonly open: string;
  readonly items: readonly Expression[];
  readonly close: string;
  /** Of the one-line form. */
  readonly length: number;
}

export type Expression = string | Bracketed;

export function bracketed(open: string, items: readonly Expression[], close: string): Bracketed {
  const length = items.reduce((sum, item) => sum + item.length + 2, open.length + close.length);
  return { open, items, close, length };
}

export function prefixed(prefix: string, expression: Expression): Expression {
  if (typeof expression === "string") return prefix + expression;
  const { open, items, close, length } = expression;
  return { open: prefix + open, items, close, length: length + prefix.length };
}

/** The literal that evaluates to a value in TypeScript form. Undefined properties are left out. */
export function expressionOf(value: unknown): Expression {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof Code) return value.expression;
  if (value instanceof Date) return `new Date(${quote(value.toISOString())})`;
  if (value instanceof Uint8Array) return bracketed("new Uint8Array([", Array.from(value, String), "])");
  if (Array.isArray(value)) return bracketed("[", value.map(expressionOf), "]");
  const items: Expression[] = [];
  for (const [key, item] of Object.entries(value)) {
    if (item !== undefined) items.push(prefixed(`${literalKey(key)}: `, expressionOf(item)));
  }
  return items.length > 0 ? bracketed("{", items, "}") : "{}";
}

export function expressionText(expression: Expression): string {
  if (typeof expression === "string") return expression;
  const padding = expression.open.endsWith("{") ? " " : "";
  return expression.open + padding + expression.items.map(expressionText).join(", ") + padding + expression.close;
}
