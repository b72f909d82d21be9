import { blockRanges, type Range } from "./blocks.js";

/** Stands for one character. A literal is a class of one. */
export interface CharacterClass {
  readonly ranges: readonly Range[];
  /** Unicode categories in RegExp syntax: `\p{Lu}\P{Nd}`. */
  readonly categories?: string;
  readonly negated?: boolean;
  readonly subtracted?: CharacterClass;
}

const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfons]?)$/;

/** Pairs of first and last character. The name characters are those of XML 1.0, fifth edition. */
const NAME_START =
  "::AZ__az\xc0\xd6\xd8\xf6\xf8\u02ff\u0370\u037d\u037f\u1fff\u200c\u200d\u2070\u218f\u2c00\u2fef\u3001\ud7ff\uf900\ufdcf\ufdf0\ufffd\u{10000}\u{effff}";
const NAME_REST = "-.09\xb7\xb7\u0300\u036f\u203f\u2040";

/** The class of `\s`, `\i`, `\c`, `\d`, `\w` or an upper-case opposite. */
export function multiCharacterEscape(letter: string): CharacterClass | undefined {
  const lower = letter.toLowerCase();
  if (lower === "d") return categoryEscape("Nd", letter === "D");
  if (lower === "w")
    return { ranges: [], categories: letter === "w" ? "\\p{L}\\p{M}\\p{N}\\p{S}" : "\\p{P}\\p{Z}\\p{C}" };
  const pairs = { s: "\t\n\r\r  ", i: NAME_START, c: NAME_START + NAME_REST }[lower];
  if (!pairs) return undefined;
  const codes = Array.from(pairs, (character) => character.codePointAt(0) as number);
  const ranges = codes.flatMap((code, index): Range[] => (index % 2 ? [] : [[code, codes[index + 1] as number]]));
  return { ranges: letter === lower ? ranges : complement(ranges) };
}

/** The class of `\p{name}` or `\P{name}`. */
export function categoryEscape(name: string, negated: boolean): CharacterClass | undefined {
  if (CATEGORY.test(name)) return { ranges: [], categories: `\\${negated ? "P" : "p"}{${name}}` };
  const ranges = name.startsWith("Is") ? blockRanges(name.slice(2)) : [];
  return ranges.length === 0 ? undefined : { ranges: negated ? complement(ranges) : ranges };
}

/** One atom of a RegExp with the `u` flag. */
export function classSource({ ranges, categories = "", negated, subtracted }: CharacterClass): string {
  const members = ranges.map(([first, last]) => `\\u{${first.toString(16)}}-\\u{${last.toString(16)}}`).join("");
  const source = `[${negated ? "^" : ""}${members}${categories}]`;
  return subtracted ? `(?:(?!${classSource(subtracted)})${source})` : source;
}

function complement(ranges: Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of ranges.sort((a, b) => a[0] - b[0])) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return [...gaps, [next, 0x10ffff]];
}
