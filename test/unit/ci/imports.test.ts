import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { importProblems } from "../../../.ci/imports.js";
import { onDisk } from "../compiler/bundle/fixtures.js";

test.each([
  ["lib/runtime/a.ts", 'import { b } from "../compiler/b.js";', "runtime may not import compiler"],
  ["lib/compiler/x/a.ts", 'import type { B } from "../../tools/b.js";', "compiler may not import tools"],
  ["lib/tools/a.ts", 'export * from "../server/b.js";', "tools may not import server"],
  ["lib/tools/a.ts", 'import "../index.js";', "tools may not import index"],
  ["lib/index.ts", 'export { b } from "./server/b.js";', "index may not import server"],
  ["lib/server/a.ts", 'await import("../cli/b.js");', "server may not import cli"],
  ["lib/server/a.ts", 'type B = import("@/app/b").B;', "server may not import app"],
  ["app/page.tsx", 'import { b } from "@/lib/cli/b";', "app may not import cli"],
  ["lib/cli/a.ts", 'import "../../test/b.js";', "cli may not import test"],
  ["app/page.tsx", 'import "@prisma/client";', "only the server"],
  ["lib/cli/a.ts", 'import "../server/storage/generated/client.js";', "only the server"],
  ["lib/runtime/soap/a.ts", 'import "node:crypto";', "no package"],
  ["lib/runtime/a.ts", 'require("undici");', "no package"],
  ["lib/runtime/index.ts", 'export * from "./node/index.js";', "Node-only"],
  ["lib/runtime/node/a.ts", 'import "../../tools/b.js";', "runtime may not import tools"],
  ["lib/misc/a.ts", "", "no known part"],
])("refuses in %s: %s", (path, source, words) => {
  expect(importProblems(path, source)).toEqual([expect.stringContaining(words)]);
});

test.each([
  ["app/page.tsx", 'import "@/lib/server/b"; import "./style.css"; import "react";'],
  ["lib/cli/a.ts", 'import "../server/b.js"; import "../runtime/b.js";'],
  ["lib/server/storage/a.ts", 'import "@prisma/client"; import "./generated/client.js";'],
  ["lib/runtime/security/a.ts", 'import "node:crypto"; import "../xml/b.js";'],
  ["lib/runtime/a.ts", '// import "node:fs";\nconst text = `import "node:fs";`;'],
])("allows in %s: %s", (path, source) => {
  expect(importProblems(path, source)).toEqual([]);
});

test("the command fails, and names the file and line", () => {
  const root = onDisk({ "lib/runtime/a.ts": '\nimport "node:fs";' });
  const { status, stderr } = spawnSync(process.execPath, ["--import", "tsx", ".ci/check-imports.ts", root]);
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining("lib/runtime/a.ts:2:")]);
});
