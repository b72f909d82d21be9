import { mkdirSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fingerprint, isInstalled } from "../../../lib/setup/freshness.mjs";
import { onDisk } from "../compiler/bundle/fixtures.js";

test("a build is out of date when a source's content or name changes, and only then", () => {
  const root = onDisk({ "lib/a.ts": "1", "lib/server/storage/b.ts": "2" });
  const digest = () => fingerprint(root, ["lib", "absent"]);
  const first = digest();
  utimesSync(join(root, "lib/a.ts"), 0, 0);
  mkdirSync(join(root, "lib/server/storage/generated"));
  writeFileSync(join(root, "lib/server/storage/generated/client.ts"), "");
  expect(digest()).toBe(first);
  writeFileSync(join(root, "lib/a.ts"), "3");
  const second = digest();
  renameSync(join(root, "lib/a.ts"), join(root, "lib/b.ts"));
  expect(new Set([first, second, digest()]).size).toBe(3);
});

test.each([
  [{ "node_modules/a/package.json": '{"version":"1.0.0"}' }, true],
  [{ "node_modules/a/package.json": '{"version":"0.9.0"}' }, false],
  [{}, false],
])("the dependencies %j count as installed: %s", (tree, expected) => {
  const packages = { "": {}, "node_modules/a": { version: "1.0.0" }, "node_modules/b": { optional: true } };
  expect(isInstalled(onDisk({ ...tree, "package-lock.json": JSON.stringify({ packages }) }))).toBe(expected);
});
