import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decodeXmlBytes } from "../../lib/runtime/xml/charset.js";
import { mutationsOf, tally } from "../unit/runtime/xml/mutations.js";

const SHARED = process.env.SOAPSTONE_SHARED ?? "../shared";

test.each(["corpus", "xsts"])("the reader agrees with saxes on the files of %s, and on mutations of them", (suite) => {
  const texts = readdirSync(join(SHARED, suite), { recursive: true, encoding: "utf8" })
    .sort()
    .map((path) => join(SHARED, suite, path))
    .filter((path) => statSync(path).isFile())
    .map((path) => decodeXmlBytes(readFileSync(path)).text)
    // saxes does not read an internal DTD subset.
    .filter((text) => /^\s*</.test(text) && !/<!DOCTYPE[^>]*\[/.test(text));
  expect(texts.length).toBeGreaterThan(200);
  expect(tally(texts)).toEqual({ read: texts.length, refused: 0, "known difference": 0, differences: [] });

  const small = texts.filter((text) => text.length < 10_000 && !text.includes("<!DOCTYPE"));
  expect(tally(small.flatMap((text, seed) => mutationsOf(text, 10, seed))).differences).toEqual([]);
});
