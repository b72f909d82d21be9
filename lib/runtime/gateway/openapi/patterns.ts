import type { Facets } from "../../descriptors/schema.js";
import { nativeSource } from "../../values/pattern/compile.js";
import { parsePattern } from "../../values/pattern/parse.js";
import type { JsonSchema } from "./json-schema.js";

/** XSD's alternatives as one ECMA-262 pattern, as plain as can be, so that other engines read it too. */
export function ecmaPattern(alternatives: readonly string[]): string {
  const source = nativeSource(alternatives.flatMap((pattern) => parsePattern(pattern)))
    .replace(/(\\u\{\w+\})-\1/g, "$1")
    .replace(/\\u\{(\w+)\}/g, (whole, hex: string) => {
      if (hex.length > 4) return whole;
      const character = String.fromCharCode(Number.parseInt(hex, 16));
      return /[\w @:,;=#%]/.test(character) ? character : `\\u${hex.padStart(4, "0")}`;
    })
    .replace(/\[(\w)\]/g, "$1")
    .replace(/\{(\d+),\1\}/g, "{$1}");
  return `^${source}$`;
}

export function isTemporal(builtIn = ""): boolean {
  return /^(date|time|duration|g[A-Z])/.test(builtIn);
}

/** JSON Schema's `date-time` will not do: it demands a time zone. */
export function builtInPattern(name: string): string | undefined {
  const [year, month, day] = ["-?[0-9]{4,}", "(0[1-9]|1[0-2])", "(0[1-9]|[12][0-9]|3[01])"];
  const time = "(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\\.[0-9]+)?|24:00:00(\\.0+)?)";
  const zoned: Record<string, string> = {
    dateTime: `${year}-${month}-${day}T${time}`,
    date: `${year}-${month}-${day}`,
    time,
    gYearMonth: `${year}-${month}`,
    gYear: year,
    gMonthDay: `--${month}-${day}`,
    gDay: `---${day}`,
    gMonth: `--${month}(--)?`,
  };
  if (zoned[name]) return `^${zoned[name]}(Z|[+-](0[0-9]|1[0-4]):[0-5][0-9])?$`;
  if (name === "duration") {
    return "^-?P(?=.)([0-9]+Y)?([0-9]+M)?([0-9]+D)?(T(?=.)([0-9]+H)?([0-9]+M)?([0-9]+(\\.[0-9]+)?S)?)?$";
  }
  if (name === "language") return "^[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*$";
  if (/^(NCName|ID|IDREF|ENTITY)$/.test(name)) return "^[^\\s:0-9.-][^\\s:]*$";
  return name === "Name" || name === "NMTOKEN" ? "^\\S+$" : undefined;
}

/** What a pattern can say of a number in a string: its form, its digits and its sign. */
export function decimalPatterns(facets: Facets, isInteger: boolean): JsonSchema[] {
  const { totalDigits, fractionDigits, minInclusive, minExclusive } = facets;
  const fraction = fractionDigits === undefined ? "[0-9]*" : `[0-9]{0,${fractionDigits}}0*`;
  const patterns = [isInteger ? "^[+-]?[0-9]+$" : `^[+-]?(?=\\.?[0-9])[0-9]*(\\.${fraction})?$`];
  if (totalDigits !== undefined) {
    const pointed = `(?=[0-9]*\\.)[0-9.]{1,${totalDigits + 1}}`;
    patterns.push(`^[+-]?0*([0-9]{0,${totalDigits}}|(?=[0-9]{0,${totalDigits}}\\.)${pointed}0*)$`);
  }
  if (Number(minInclusive) > 0 || Number(minExclusive) >= 0) patterns.push("^\\+?[0.]*[1-9]");
  else if (Number(minInclusive) === 0) patterns.push("^([^-]|-[0.]+$)");
  return patterns.map((pattern) => ({ pattern }));
}
