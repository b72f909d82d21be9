import { canonicalDecimal, isDecimal, plainNumeral } from "../values/decimal.js";
import { quote, show } from "../values/messages.js";
import type { SimpleCodec } from "../values/simple-codec.js";

/** A wide integer or a decimal as the number that has the same digits. */
export function toNumber(raw: unknown): unknown {
  const text = typeof raw === "bigint" ? String(raw) : raw;
  if (typeof text !== "string" || !isDecimal(text)) return raw;
  const value = Number(text) || 0;
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER && plainNumeral(value) === canonicalDecimal(text)) return value;
  const option = typeof raw === "bigint" ? "wideIntegers" : "decimals";
  throw new Error(`${quote(text)} would lose digits as a number. Generate the bindings without the option ${option}.`);
}

/** A value in the default form passes too. */
export function fromNumber(value: unknown, kind: "integer" | "decimal", codec: SimpleCodec): unknown {
  if (typeof value === "bigint" || (typeof value === "string" && kind === "decimal")) return value;
  if (typeof value !== "number" || !(kind === "integer" ? Number.isInteger(value) : Number.isFinite(value))) {
    throw new Error(`${show(value)} is not allowed: expected a ${kind === "integer" ? "whole " : ""}number.`);
  }
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return codec.fromJson(value);
  throw new Error(`${plainNumeral(value)} is beyond ±(2^53 − 1), so as a number it may have lost digits.`);
}
