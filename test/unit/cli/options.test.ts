import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { element, include, onDisk, schema } from "../compiler/bundle/fixtures.js";
import { MAIN, soapstone, TILL } from "./support.js";

test("--check fails once the options have changed, and a misspelt name is wrong usage", async () => {
  const cwd = onDisk({ "c.json": '{ "decimals": "number" }', "bad.json": '{ "only": { "operations": ["add"] } }' });
  const generate = (...args) => soapstone(["generate", "--out", "out", ...args], { cwd });
  expect((await generate(TILL, "--config", "c.json")).status).toBe(0);
  const [same, changed, bad] = await Promise.all([
    generate("--config", "out/soapstone.config.json", "--check"),
    generate(TILL, "--check"),
    generate(TILL, "--config", "bad.json"),
  ]);
  expect([same.status, changed.status, bad.status]).toEqual([0, 1, 2]);
  expect(changed.stdout).toContain("would remove src/forms.ts");
  expect(bad.stderr).toContain('Did you mean "Add"?');
});

test("--watch follows an included file and the configuration, and outlives a mistake", async () => {
  const cwd = onDisk({
    "main/a.xsd": schema("urn:a", include("../common/b.xsd")),
    "common/b.xsd": schema("urn:a", element("First")),
    "c.json": '{ "entries": ["main/a.xsd"] }',
  });
  const child = spawn(process.execPath, [MAIN, "generate", "--config", "c.json", "--out", "out", "--watch"], { cwd });
  onTestFinished(() => void child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const run = (count) => expect.poll(() => output.split("Watching").length - 1, { timeout: 30_000 }).toBe(count);
  const index = () => readFileSync(join(cwd, "out/src/index.ts"), "utf8");
  await run(1);
  writeFileSync(join(cwd, "common/b.xsd"), schema("urn:a", element("Second")));
  await run(2);
  expect(index()).toContain("Second");
  writeFileSync(join(cwd, "c.json"), "{");
  await run(3);
  writeFileSync(join(cwd, "c.json"), '{ "entries": ["main/a.xsd"], "modules": { "urn:a": "mine" } }');
  await run(4);
  expect(index()).toContain("./types/mine.js");
});
