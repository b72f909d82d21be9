import type { Fits } from "./datatype.js";
import { decimalParts, plainNumeral } from "./decimal.js";

type NumberKind = "integer" | "decimal" | "float";

const MAX_ZEROS = 40;

/** Looks for a way to write a number that fits, adding as few zeros as it can. */
export function respellNumber(kind: NumberKind, text: string, fits: Fits): string | undefined {
  if (/[IN]/.test(text)) return fits(text) ? text : undefined;
  const { whole, fraction } = decimalParts(kind === "float" ? plainNumeral(Number(text)) : text);
  const signs = text[0] === "-" ? ["-"] : whole || fraction || kind === "float" ? ["", "+"] : ["", "+", "-"];
  // An exponent goes with one digit before the point wherever that fits.
  for (const normalized of kind === "float" ? [true, false] : [true]) {
    for (let zeros = 0; zeros <= MAX_ZEROS; zeros++) {
      const plain = kind === "integer" ? ["0".repeat(zeros) + (whole || "0")] : padded(whole, fraction, zeros);
      const numerals = normalized ? plain : [];
      if (kind === "float") numerals.push(...scientific(Math.abs(Number(text)), zeros, normalized));
      for (const sign of signs) for (const numeral of numerals) if (fits(sign + numeral)) return sign + numeral;
    }
  }
  return undefined;
}

/** Each way to share some zeros between the two ends. */
function padded(whole: string, fraction: string, zeros: number): string[] {
  const numerals: string[] = [];
  for (let leading = 0; leading <= zeros; leading++) {
    const before = "0".repeat(leading) + (whole || "0");
    const after = fraction + "0".repeat(zeros - leading);
    numerals.push(after ? `${before}.${after}` : before);
    if (!after) numerals.push(`${before}.`);
    else if (before === "0") numerals.push(`.${after}`);
  }
  return numerals;
}

function scientific(magnitude: number, zeros: number, normalized: boolean): string[] {
  const [mantissa = "", power] = magnitude.toExponential().split("e");
  const digits = mantissa.replace(".", "") + "0".repeat(zeros);
  return [...new Set(normalized ? [1] : [0, 2, 3, digits.length])].flatMap((point) => {
    if (point > digits.length) return [];
    const numeral = (digits.slice(0, point) || "0") + (point < digits.length ? "." : "") + digits.slice(point);
    const exponent = magnitude && Number(power) + 1 - point;
    const signs = exponent < 0 ? ["-"] : exponent > 0 ? ["", "+"] : ["", "+", "-"];
    return [1, 2, 3].flatMap((width) => {
      const size = String(Math.abs(exponent)).padStart(width, "0");
      return signs.flatMap((sign) => [`${numeral}E${sign}${size}`, `${numeral}e${sign}${size}`]);
    });
  });
}
