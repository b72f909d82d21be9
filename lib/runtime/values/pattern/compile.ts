import { classSource } from "./character-class.js";
import { parallelMatcher } from "./match.js";
import { type Branches, type Piece, parsePattern } from "./parse.js";

export { PatternSyntaxError } from "./parse.js";

export interface Pattern {
  /** Whether the whole text matches; with `partial`, whether it could be the start of a match. */
  test(text: string, partial?: boolean): boolean;
}

/** A RegExp is much faster but backtracks, so it gets only texts on which it has few ways to try. */
const MAX_WAYS = 1_000_000;
const MAX_WAYS_PER_CHARACTER = 64;

/** Throws `PatternSyntaxError`. */
export function compilePattern(source: string): Pattern {
  const branches = parsePattern(source);
  /** By the number of bits in a text's length. */
  const safe: boolean[] = [];
  let native: RegExp | undefined;
  let parallel: ReturnType<typeof parallelMatcher> | undefined;
  return {
    test(text, partial = false) {
      const bits = 32 - Math.clz32(text.length);
      safe[bits] ??= ways(branches, 2 ** bits) <= Math.max(MAX_WAYS, MAX_WAYS_PER_CHARACTER * 2 ** bits);
      try {
        if (safe[bits] && !partial) {
          native ??= new RegExp(`^${nativeSource(branches)}$`, "u");
          return native.test(text);
        }
      } catch {
        // The engine ran out of stack, on a huge text or pattern.
      }
      parallel ??= parallelMatcher(branches);
      return parallel(text, partial);
    },
  };
}

export function nativeSource(branches: Branches): string {
  const sources = branches.map((branch) =>
    branch.reduce((source, { atom, min, max }) => {
      const quantifier = min === 1 && max === 1 ? "" : `{${Math.min(min, 2 ** 30)},${max > 2 ** 30 ? "" : max}}`;
      return source + (Array.isArray(atom) ? nativeSource(atom) : classSource(atom)) + quantifier;
    }, ""),
  );
  return `(?:${sources.join("|")})`;
}

/** At most how many ways a backtracking engine can try on a text of this length. */
function ways(branches: Branches, length: number): number {
  const ofPiece = ({ atom, min, max }: Piece): number => {
    const most = Math.min(max, min + length);
    const each = Array.isArray(atom) ? ways(atom, length) : 1;
    if (each === 1) return most - min + 1;
    return max === 1 ? each + 1 - min : each ** most * Math.min(most - min + 1, 2);
  };
  return branches.reduce((sum, branch) => sum + branch.reduce((product, piece) => product * ofPiece(piece), 1), 0);
}
