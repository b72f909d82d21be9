import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, diff } from "../../lib/index.js";
import { reformat } from "./reformat.js";

const CORPUS = join(process.env.SOAPSTONE_SHARED ?? "../shared", "corpus");
const bundles: { name: string; entry: string[] }[] = JSON.parse(readFileSync(join(CORPUS, "manifest.json"), "utf8"));

test.each(bundles)("$name is the same as a reformatted copy", async ({ name, entry }) => {
  const original = await compile(entry.map((path) => join(CORPUS, name, path)));
  const files = original.files.map((file) => ({ ...file, bytes: reformat(file.bytes) }));
  const copy = await compile(files, { entries: original.entries });
  expect(copy.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(diff(original, copy).changes).toEqual([]);
});
