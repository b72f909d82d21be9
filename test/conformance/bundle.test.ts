import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { load } from "../unit/compiler/bundle/fixtures.js";

const SHARED = process.env.SOAPSTONE_SHARED ?? "../shared";
const manifestOf = (suite: string) => JSON.parse(readFileSync(join(SHARED, suite, "manifest.json"), "utf8"));

const bundles: { name: string; entry: string[]; locationMap?: Record<string, string> }[] = manifestOf("corpus");

describe.each(bundles)("$name", ({ name, entry, locationMap = {} }) => {
  const folder = join(SHARED, "corpus", name);
  const inMemory = () =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => ({ path, bytes: readFileSync(join(folder, path)) }));

  test("loads the same by its entries, as a folder and from memory", async () => {
    const { bundle, problems, paths } = await load(entry.map((path) => join(folder, path)));
    expect(problems).toEqual([]);
    expect(paths).toEqual(expect.arrayContaining(Object.values(locationMap)));
    for (const [reference, targets] of bundle.targets) {
      const expected = locationMap[reference.attributes.get("schemaLocation") ?? ""];
      if (expected) expect(targets.map(({ file }) => file)).toEqual([expected]);
    }
    for (const inputs of [[folder], inMemory()]) {
      const other = await load(inputs);
      expect([other.problems, other.paths, other.bundle.entries]).toEqual([[], paths, entry.toSorted()]);
    }
  });
});

test("the schemas of the W3C suite load", async () => {
  const cases: { schemas: string[] }[] = manifestOf("xsts");
  for (const schemas of new Map(cases.map(({ schemas }) => [schemas.join(), schemas])).values()) {
    const { diagnostics, bundle } = await load(schemas.map((path) => join(SHARED, "xsts", path)));
    expect(diagnostics).toEqual([]);
    expect(bundle.schemas).not.toHaveLength(0);
  }
});
