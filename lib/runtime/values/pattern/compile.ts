import { classSource } from "./character-class.js";
import { parallelMatcher } from "./match.js";
import { type Branches, parsePattern } from "./parse.js";

export { PatternSyntaxError } from "./parse.js";

export interface Pattern {
  /** Whether the whole text matches; with `partial`, whether it could be the start of a match. */
  test(text: string, partial?: boolean): boolean;
}

/** A group with choices inside that repeats more often than this can make a RegExp backtrack for ever. */
const MAX_NATIVE_REPEATS = 6;

/** Throws `PatternSyntaxError`. */
export function compilePattern(source: string): Pattern {
  const branches = parsePattern(source);
  const native = mayExplode(branches, 1) ? undefined : new RegExp(`^${nativeSource(branches)}$`, "u");
  let parallel: ReturnType<typeof parallelMatcher> | undefined;
  return {
    test(text, partial = false) {
      try {
        if (native && !partial) return native.test(text);
      } catch {
        // The engine ran out of stack, on a huge text or pattern.
      }
      parallel ??= parallelMatcher(branches);
      return parallel(text, partial);
    },
  };
}

function nativeSource(branches: Branches): string {
  const sources = branches.map((branch) =>
    branch.reduce((source, { atom, min, max }) => {
      const quantifier = min === 1 && max === 1 ? "" : `{${Math.min(min, 2 ** 30)},${max > 2 ** 30 ? "" : max}}`;
      return source + (Array.isArray(atom) ? nativeSource(atom) : classSource(atom)) + quantifier;
    }, ""),
  );
  return `(?:${sources.join("|")})`;
}

function mayExplode(branches: Branches, repeats: number): boolean {
  const pieces = branches.flat();
  return (
    (repeats > MAX_NATIVE_REPEATS && (branches.length > 1 || pieces.some(({ min, max }) => min !== max))) ||
    pieces.some(({ atom, max }) => Array.isArray(atom) && mayExplode(atom, repeats * max))
  );
}
