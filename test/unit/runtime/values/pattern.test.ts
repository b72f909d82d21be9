import fc from "fast-check";
import { expect, test } from "vitest";
import { compilePattern, PatternSyntaxError } from "../../../../lib/runtime/values/pattern/compile.js";
import { parallelMatcher } from "../../../../lib/runtime/values/pattern/match.js";
import { parsePattern } from "../../../../lib/runtime/values/pattern/parse.js";

test.each([
  ["a|", ["a", ""], ["aa", "a\n"]],
  ["^a$", ["^a$"], ["a"]],
  [".", ["😀", "\u2028"], ["\n", "\r", ""]],
  ["[a-z-[aeiou-[e]]]+", ["be"], ["ba"]],
  ["[^a-c-[x]]", ["d"], ["a", "x"]],
  ["[a-c--[b]]", ["a", "-"], ["b"]],
  ["[-a][a-][+--]", ["-a,"], ["b-+"]],
  ["[\\w-.]+", ["a-."], ["_"]],
  ["\\i\\c*", [":a-1", "é·"], ["1a", "a b"]],
  ["[\\i-[:]][\\I\\d]", ["a1", "a "], [":1", "aa"]],
  ["\\d\\D", ["٣x"], ["11"]],
  ["\\w\\W", ["$_", "é "], ["_$"]],
  ["\\s[^\\S]", ["\t "], ["\u00a0 "]],
  ["\\p{Lu}\\P{L}", ["É1"], ["é1", "Éa"]],
  ["\\p{IsGreek}\\P{IsBasicLatin}", ["αé"], ["αa", "aé"]],
  ["\\p{IsPrivateUse}\\p{IsGothic}", ["\u{f0000}\u{10330}"], ["a\u{10330}"]],
  ["a{2}b{1,}c{0,1}d{0}", ["aabbc"], ["abc", "aabd"]],
  ["a{,2}", ["a{,2}"], ["aa"]],
  ["\\/\\-\\\\\\n(?:a)+?", ["/-\\\naa"], ["/-\\na"]],
  ["(a?){1000000000}b", ["aab"], ["aa"]],
])("%s", (source, matching, others) => {
  const { test: matches } = compilePattern(source);
  expect(matching.filter((text) => !matches(text))).toEqual([]);
  expect(others.filter((text) => matches(text))).toEqual([]);
});

test.each(["(a", "a)", "[a", "[]", "[^]", "*a", "a**", "[z-a]", "a{3,2}", "\\", "\\b", "\\1", "\\p{IsNope}", "(?=a)"])(
  "%s is refused",
  (source) => expect(() => compilePattern(source)).toThrow(PatternSyntaxError),
);

test("nested repetition ends on a text that nearly matches", () => {
  expect(compilePattern("([a-z]+ ?)*").test(`${"a".repeat(5000)}!`)).toBe(false);
});

const { pattern } = fc.letrec<{ pattern: string; piece: string }>((tie) => ({
  pattern: fc
    .array(fc.array(tie("piece"), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.map((pieces) => pieces.join("")).join("|")),
  piece: fc
    .tuple(
      fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom("a", "b", "[ab]", "[^a]", "."),
        tie("pattern").map((inner) => `(${inner})`),
      ),
      fc.constantFrom("", "", "?", "*", "+", "{2}", "{1,3}", "{2,}"),
    )
    .map((parts) => parts.join("")),
}));

test("the parallel matcher agrees with RegExp, and takes each start of a match", () => {
  fc.assert(
    fc.property(pattern, fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 5 }), (source, text) => {
      const matches = parallelMatcher(parsePattern(source));
      const expected = new RegExp(`^(?:${source})$`).test(text);
      expect(matches(text, false)).toBe(expected);
      if (expected) expect(matches(text.slice(0, 2), true)).toBe(true);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ["(\\w+\\s?){0,6}", `${"a".repeat(400)}!`],
  [".*.*.*.*.*.*x", "a".repeat(2000)],
  [`${"a?".repeat(40)}${"a".repeat(40)}b`, "a".repeat(40)],
  ["(a|\\w)".repeat(40), `${"a".repeat(39)}!`],
  ["\\s*.*\\s*.*\\s*x", " ".repeat(5000)],
])("%s refuses a near match without backtracking for ever", (pattern, text) => {
  expect(compilePattern(pattern).test(text)).toBe(false);
});
