import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";

async function graphOf(entry) {
  const entryPoints = [fileURLToPath(new URL(`../../../../lib/runtime/${entry}`, import.meta.url))];
  const options = { bundle: true, write: false, metafile: true, format: "esm", platform: "node", packages: "external" };
  const { inputs } = (await build({ entryPoints, ...options })).metafile;
  const eager = new Set(Object.keys(inputs).filter((path) => path.endsWith(`runtime/${entry}`)));
  for (const path of eager) {
    for (const link of inputs[path]?.imports ?? []) if (link.kind !== "dynamic-import") eager.add(link.path);
  }
  const all = Object.values(inputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  const foreign = (paths) => [...new Set(paths)].filter((path) => !inputs[path]).sort();
  return { eager: foreign(eager), all: foreign(all) };
}

test("a plain client imports no package and no Node module", async () => {
  expect((await graphOf("index.ts")).all).toEqual([]);
});

test("the Node entry loads its packages only on use", async () => {
  const { eager, all } = await graphOf("node/index.ts");
  const packages = (names) => names.filter((name) => !name.startsWith("node:"));
  expect(eager).toContain("node:http");
  expect(packages(eager)).toEqual([]);
  expect(packages(all)).toEqual(["node-forge", "socks", "tough-cookie"]);
});
