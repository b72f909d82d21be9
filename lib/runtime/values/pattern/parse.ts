import type { Range } from "./blocks.js";
import { type CharacterClass, categoryEscape, multiCharacterEscape } from "./character-class.js";

export interface Piece {
  readonly atom: CharacterClass | Branches;
  readonly min: number;
  /** `Infinity` for no limit. */
  readonly max: number;
}

/** Alternatives, each a sequence of pieces. */
export type Branches = Piece[][];

export class PatternSyntaxError extends Error {
  override readonly name = "PatternSyntaxError";
}

const MAX_NESTING = 256;

/**
 * Parses a regular expression of XML Schema Part 2, appendix F. Habits from other dialects pass where they can mean
 * only one thing: escaped punctuation, `(?:`, a lazy quantifier, a hyphen in the middle of a class.
 */
export function parsePattern(source: string): Branches {
  let at = 0;

  function fail(problem: string): never {
    throw new PatternSyntaxError(`The pattern ${source} has ${problem} near character ${Math.max(at, 1)}.`);
  }

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = at;
    const match = token.exec(source);
    if (match) at = token.lastIndex;
    return match;
  }

  function branches(depth: number): Branches {
    if (depth > MAX_NESTING) fail("too many nested groups");
    const all: Branches = [];
    do {
      const branch: Piece[] = [];
      while (at < source.length && source[at] !== "|" && source[at] !== ")") branch.push(piece(atom(depth)));
      all.push(branch);
    } while (take(/\|/y));
    return all;
  }

  function piece(atom: Piece["atom"]): Piece {
    const [, symbol, least, most = least] = take(/(?:([?*+])|\{(\d+)(?:,(\d*))?\})\??/y) ?? [];
    if (symbol) return { atom, min: symbol === "+" ? 1 : 0, max: symbol === "?" ? 1 : Infinity };
    const [min, max] = [Number(least ?? 1), most === "" ? Infinity : Number(most ?? 1)];
    return min > max ? fail("a quantifier whose minimum is above its maximum") : { atom, min, max };
  }

  function atom(depth: number): Piece["atom"] {
    if (take(/\((\?:)?/y)) {
      const group = branches(depth + 1);
      return take(/\)/y) ? group : fail('a "(" that is not closed');
    }
    if (take(/\[/y)) return classExpression(depth);
    if (take(/[?*+]/y)) fail("a quantifier with nothing to repeat");
    if (take(/\./y)) return { negated: true, ranges: [single(10), single(13)] };
    const member = characterOrEscape();
    return typeof member === "number" ? { ranges: [single(member)] } : member;
  }

  function classExpression(depth: number): CharacterClass {
    if (depth > MAX_NESTING) fail("too many nested classes");
    const negated = take(/\^/y) !== null;
    const ranges: Range[] = [];
    let categories = "";
    if (take(/\]/y)) fail("an empty class");
    do {
      const first = characterOrEscape();
      if (typeof first !== "number") {
        ranges.push(...first.ranges);
        categories += first.categories ?? "";
      } else {
        const last = take(/-(?![[\]]|-\[|\\[sicdwp])/iy) ? characterOrEscape() : first;
        if (typeof last !== "number" || last < first) fail("a range that runs backwards");
        ranges.push([first, last]);
      }
      if (take(/-\[/y)) {
        const subtracted = classExpression(depth + 1);
        return take(/\]/y) ? { ranges, categories, negated, subtracted } : fail('no "]" after a subtraction');
      }
    } while (!take(/\]/y));
    return { ranges, categories, negated };
  }

  function characterOrEscape(): number | CharacterClass {
    const [text, p, name, escaped] = take(/\\([pP])\{([^}]*)\}|\\(.)|[^\\]/suy) ?? fail("an unexpected end");
    if (name !== undefined) return categoryEscape(name, p === "P") ?? fail(`an unknown category or block, ${text},`);
    const character = escaped === undefined ? text : ({ n: "\n", r: "\r", t: "\t" }[escaped] ?? escaped);
    if (escaped === undefined || !/[a-z\d]/i.test(character)) return character.codePointAt(0) as number;
    return multiCharacterEscape(character) ?? fail(`an escape that XML Schema lacks, ${text},`);
  }

  const pattern = branches(0);
  return at < source.length ? fail('a ")" that closes nothing') : pattern;
}

function single(code: number): Range {
  return [code, code];
}
