import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { element, onDisk, schema } from "../compiler/bundle/fixtures.js";
import { soapstone, TILL } from "./support.js";

function workspace(tree = {}) {
  const cwd = onDisk(tree);
  return {
    path: (path: string) => join(cwd, path),
    read: (path: string) => readFileSync(join(cwd, path), "utf8"),
    generate: (...args: string[]) => soapstone(["generate", ...args, "--out", "out"], { cwd }),
  };
}

test("writes a package that type-checks, and that its own configuration makes again", async () => {
  const { generate, read } = workspace();
  const { status, json } = await generate(TILL, "--verify", "--json");
  expect([status, json.verified, json.diagnostics]).toEqual([0, true, []]);
  expect(json.files).toEqual(expect.arrayContaining(["package.json", "src/index.ts", "src/runtime/index.ts"]));
  expect(read("out/contract/till.wsdl")).toBe(readFileSync(TILL, "utf8"));
  expect(await generate("--config", "out/soapstone.config.json", "--check")).toMatchObject({
    status: 0,
    stdout: "out is up to date.\n",
  });
});

test("--check says what is out of date, and writes nothing", async () => {
  const { generate, path, read } = workspace();
  expect([(await generate(TILL, "--check")).status, existsSync(path("out"))]).toEqual([1, false]);
  await generate(TILL);
  writeFileSync(path("out/src/index.ts"), "edited");
  expect(await generate(TILL, "--check", "--json")).toMatchObject({
    status: 1,
    json: { upToDate: false, changed: ["src/index.ts"] },
  });
  expect(read("out/src/index.ts")).toBe("edited");
});

test("removes its own leftovers, and leaves the user's files", async () => {
  const { generate, path } = workspace({ "a.xsd": schema("urn:a", element("a")), "out/contract/mine.txt": "" });
  await generate(TILL);
  expect((await generate("a.xsd", "--json")).json.removed).toContain("contract/till.wsdl");
  expect(readdirSync(path("out/contract")).sort()).toEqual(["a.xsd", "mine.txt"]);
});

test("overwrites another project's files only with --force", async () => {
  const { generate, read } = workspace({ "out/package.json": "mine", "c.json": '{ "packageName": "@acme/till" }' });
  expect(await generate(TILL)).toMatchObject({ status: 2, stderr: expect.stringContaining("package.json") });
  expect(read("out/package.json")).toBe("mine");
  expect((await generate(TILL, "--force", "--config", "c.json")).status).toBe(0);
  expect(JSON.parse(read("out/package.json")).name).toBe("@acme/till");
});

test("refuses a configuration with an unknown key", async () => {
  const { generate } = workspace({ "c.json": '{ "pakageName": "a" }' });
  expect(await generate(TILL, "--config", "c.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("pakageName"),
  });
});
