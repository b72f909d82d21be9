import fc from "fast-check";
import { expect, test } from "vitest";
import { highlight } from "@/app/_ui/code/highlight";

const kinds = (text, language, line) =>
  highlight(text, language)
    .tokens(line)
    .filter(({ kind }) => kind !== "plain")
    .map(({ kind, text }) => `${kind} ${text}`);

test.each(["typescript", "json", "xml", "text"] as const)("never changes %s", (language) => {
  const piece = fc.constantFrom("/*", "*/", "//", "<!--", "-->", "<a", ">", '"', "\\", "=", "type", ": ", "1", "\n");
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 40 }), (text) => {
      const code = highlight(text, language);
      const lines = code.lines.map((_, index) => code.tokens(index).reduce((line, token) => line + token.text, ""));
      expect(lines.join("\n")).toBe(text);
    }),
    { seed: 1 },
  );
});

test("carries a comment over lines, but not one inside a string", () => {
  expect(kinds("/**\n * type\n */ type", "typescript", 1)).toEqual(["comment  * type"]);
  expect(kinds("/**\n * type\n */ type", "typescript", 2)).toEqual(["comment  */", "keyword type"]);
  expect(kinds('"*/*"\ntype', "typescript", 1)).toEqual(["keyword type"]);
});

test("tells an attribute from its value", () => {
  expect(kinds('<a b="c">d</a>', "xml", 0)).toEqual([
    "name <a",
    "literal b",
    'string "c"',
    "name >",
    "name </a",
    "name >",
  ]);
});
