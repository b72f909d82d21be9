import type { Comparer, Primitive } from "./datatype.js";
import { canonicalDecimal, compareDecimals, isDecimal, plainNumeral } from "./decimal.js";
import { respellNumber } from "./spellings.js";

const INTEGER = /^[+-]?\d+$/;
const FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

export function decimalType(): Primitive {
  return {
    space: "decimal",
    expected: "a number such as 12.50, with no exponent",
    parse: (text) => (isDecimal(text) ? text : undefined),
    print(value) {
      if (typeof value === "string") return isDecimal(value) ? value : undefined;
      if (typeof value === "bigint") return String(value);
      return Number.isFinite(value) ? plainNumeral(value as number) : undefined;
    },
    wanted: () => 'digits such as "12.50", with no exponent',
    key: canonicalDecimal,
    comparer: decimalComparer,
    fromJson: (json) => (Number.isFinite(json) ? plainNumeral(json as number) : json),
    respell: (text, fits) => respellNumber("decimal", text, fits),
  };
}

/** The values of a `wide` type are bigints. */
export function integerType(wide: boolean): Primitive {
  return {
    ...decimalType(),
    expected: wide ? "a whole number" : "a whole number within the type's range",
    parse(text) {
      const small = smallNatural(text);
      if (small >= 0) return wide ? BigInt(small) : small;
      if (!INTEGER.test(text)) return undefined;
      if (wide) return BigInt(text);
      const value = Number(text) || 0;
      return Number.isSafeInteger(value) ? value : undefined;
    },
    print: (value) => (Number.isSafeInteger(value) || typeof value === "bigint" ? String(value) : undefined),
    wanted(value) {
      if (!wide) return typeof value === "string" ? "a number, not a string" : "a whole number within the type's range";
      const form = "a bigint, or in JSON a string of digits";
      return Number.isInteger(value) ? `${form}, since a number this large may have lost digits` : form;
    },
    fromJson(json) {
      const exact = typeof json === "string" ? INTEGER.test(json) : Number.isSafeInteger(json);
      return wide && exact ? BigInt(json as string | number) : json;
    },
    respell: (text, fits) => respellNumber("integer", text, fits),
  };
}

/** A `float` keeps the digits it was written with, and is rounded to single precision only to be compared. */
export function floatType(builtIn: "float" | "double"): Primitive {
  const round = builtIn === "float" ? Math.fround : Number;
  return {
    space: builtIn,
    expected: "a number such as 1.5 or 2E-3, or INF, -INF or NaN",
    parse: parseFloating,
    print(value) {
      if (typeof value !== "number") return undefined;
      if (Number.isFinite(value)) return Object.is(value, -0) ? "-0" : String(value);
      return value > 0 ? "INF" : value < 0 ? "-INF" : "NaN";
    },
    wanted: () => 'a number, or in JSON "INF", "-INF" or "NaN"',
    key: (text) => String(round(parseFloating(text) as number)),
    comparer(bound) {
      const parsed = parseFloating(bound);
      if (parsed === undefined) return undefined;
      const limit = round(parsed);
      return (_, value) => {
        const rounded = round(value as number);
        return Object.is(rounded, limit) ? 0 : rounded - limit;
      };
    },
    fromJson: (json) => (typeof json === "string" && /^(-?INF|NaN|-0)$/.test(json) ? parseFloating(json) : json),
    respell: (text, fits) => respellNumber("float", text, fits),
  };
}

/** The value of up to nine plain digits, which most integers are; otherwise -1. */
function smallNatural(text: string): number {
  if (text.length === 0 || text.length > 9) return -1;
  let value = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

function parseFloating(text: string): number | undefined {
  if (FLOAT.test(text) || text === "NaN") return Number(text);
  return text === "INF" ? Infinity : text === "-INF" ? -Infinity : undefined;
}

function decimalComparer(bound: string): Comparer | undefined {
  if (!isDecimal(bound)) return undefined;
  const limit = Number(bound);
  // Rounding keeps the order, so only a tie needs the digits.
  return (text, value) => (typeof value === "number" ? value : Number(text)) - limit || compareDecimals(text, bound);
}
