import fc from "fast-check";
import { expect, test } from "vitest";
import { readJson } from "@/app/_lib/json-text";

test("reads whatever JSON.stringify writes", () => {
  fc.assert(
    fc.property(fc.json(), (text) => {
      expect(readJson(text)).toMatchObject({ value: JSON.parse(text) });
    }),
    { seed: 1 },
  );
});

test.each([
  ['{"a": 1,\n}', 2, 1, /name in double quotes/],
  ['{"a": 1\n "b": 2}', 2, 2, /comma/],
  ["[1, tru]", 1, 5, /value/],
  ["{} x", 1, 4, /end/],
  ['{"a": 1, "a": 2}', 1, 10, /twice/],
  ['{"id": 9007199254740993}', 1, 8, /exactly/],
  ["0.10000000000000000001", 1, 1, /exactly/],
  ["1e400", 1, 1, /exactly/],
])("refuses %j at its place", (text, line, column, message) => {
  expect(readJson(text).problem).toMatchObject({ line, column, message: expect.stringMatching(message) });
});

test.each(["1.50", "1e21", "-0", "0.0000001", "9007199254740991"])("takes the number %s", (text) => {
  expect(readJson(text).problem).toBeUndefined();
});

test("locates a path, or the nearest thing around it", () => {
  const read = readJson('{\n"item": [\n{},\n{\n"sku": 1}]}');
  if (read.problem) throw new Error(read.problem.message);
  expect(["item[1].sku", "item[0].sku", "item[7]", "other"].map((path) => read.locate(path).line)).toEqual([
    5, 3, 2, 1,
  ]);
});
