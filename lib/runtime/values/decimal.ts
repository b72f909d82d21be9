/** A decimal numeral taken apart, without the zeros that do not count. Zero has no digits and no sign. */
export interface DecimalParts {
  readonly sign: "" | "-";
  readonly whole: string;
  readonly fraction: string;
}

export function isDecimal(text: string): boolean {
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text);
}

export function decimalParts(text: string): DecimalParts {
  const [, whole = "", digits = ""] = /^[+-]?0*(\d*)\.?(\d*)/.exec(text) ?? [];
  const fraction = trimZeros(digits);
  return { sign: text[0] === "-" && (whole || fraction) ? "-" : "", whole, fraction };
}

/** Drops the zeros at the end. */
export function trimZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

export function canonicalDecimal(text: string): string {
  if (/^[1-9]\d*$/.test(text)) return text;
  const { sign, whole, fraction } = decimalParts(text);
  return `${sign}${whole || "0"}${fraction && "."}${fraction}`;
}

export function compareDecimals(left: string, right: string): number {
  const a = decimalParts(left);
  const b = decimalParts(right);
  const magnitude = a.whole.length - b.whole.length || order(a.whole + a.fraction, b.whole + b.fraction);
  return (a.sign === b.sign ? magnitude : 1) * (a.sign ? -1 : 1);
}

export function order<T extends string | bigint>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The shortest numeral for a finite number that has no exponent. */
export function plainNumeral(value: number): string {
  const text = String(value);
  if (!text.includes("e")) return text;
  const [mantissa = "", power] = text.split("e");
  const digits = mantissa.replace(/\D/g, "");
  const exponent = Number(power);
  const numeral = exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, "0");
  return value < 0 ? `-${numeral}` : numeral;
}
