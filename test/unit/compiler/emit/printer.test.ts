import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expressionOf } from "../../../../lib/compiler/emit/printer/expression.js";
import { Module } from "../../../../lib/compiler/emit/printer/module.js";
import { Printer } from "../../../../lib/compiler/emit/printer/printer.js";
import { commentPath } from "../../../../lib/compiler/emit/printer/text.js";
import { GLOBAL, RUNTIME, reference } from "../../../../lib/compiler/emit/printer/type-node.js";

const pieces = ["*", "/", "\\", '"', "'", "`", "$", "{", "@ts-", "\n", "\r", "\u2028", "\ud800", " ", "a", "__proto__"];
const awkwardText = fc.string({ unit: fc.constantFrom(...pieces) });
const printer = () => new Printer((name) => name.name);

test("a value's literal evaluates to the value, under whatever comment", () => {
  fc.assert(
    fc.property(fc.array(fc.dictionary(awkwardText, awkwardText)), awkwardText, (value, comment) => {
      const code = printer()
        .doc({ paragraphs: [comment], source: { path: comment, line: 1 } })
        .write("JSON.stringify(")
        .expression(expressionOf(value))
        .endLine(");")
        .toString();
      expect(runInNewContext(code)).toBe(JSON.stringify(value));
      expect(code).not.toContain("@ts-");
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a path in a comment is one word that decodes to the path", () => {
  const path = "contract/a b*/@100%é.xsd";
  expect(commentPath(path)).toBe("contract/a%20b%2A/%40100%25é.xsd");
  expect(decodeURIComponent(commentPath(path))).toBe(path);
});

test("a module imports what it uses, and reaches hidden globals through globalThis", () => {
  const module = new Module("src/types/a.ts", new Set(["Record"]));
  const types = [
    reference("src/types/b.ts", "B"),
    reference("src/types/a.ts", "A"),
    reference(RUNTIME, "XmlNode"),
    reference(GLOBAL, "Record"),
  ];
  module.body.typeStatement("type T =", { kind: "union", parts: types });
  module.body.endLine(module.importValue("src/descriptors/a.ts", "A$type"));
  expect(module.toString().split("\n").slice(1)).toEqual([
    'import * as schema$ from "../descriptors/a.js";',
    'import type * as $ from "../runtime/index.js";',
    'import type { B } from "./b.js";',
    "",
    "type T = B | A | $.XmlNode | globalThis.Record;",
    "schema$.A$type",
    "",
  ]);
});
