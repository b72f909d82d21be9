import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { unknownVariables } from "../../../lib/server/operations/unknown-variables.js";
import { settingNames } from "../../../lib/server/settings.js";

const folder = mkdtempSync(join(tmpdir(), "soapstone-settings-"));
afterAll(() => rmSync(folder, { recursive: true }));

function serve(variables) {
  const env = { SOAPSTONE_DATA_DIR: folder, PORT: "0", ...variables };
  const options = { env, encoding: "utf8", timeout: 60_000 };
  // With --dev it does not ask for a build of the pages.
  const command = ["dist/cli/main.js", "serve", "--dev"];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, options);
  expect([status, stdout], stderr).toEqual([2, ""]);
  return stderr.trimEnd().split("\n");
}

const read = (root: string, ending: string) =>
  readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(ending) && !path.includes("generated"))
    .map((path) => readFileSync(join(root, path), "utf8"))
    .join("\n");

test("a start reports every mistake, a line each, and quotes no secret", () => {
  const wrong = {
    PORT: "65536",
    DATABASE_URL: "mysql://ann:hunter2@localhost/db",
    SOAPSTONE_PUBLIC_URL: "https://ann:hunter2@localhost/path",
    SOAPSTONE_SECRET_KEY: "hunter2",
    SOAPSTONE_METRICS_TOKEN: "hunter2",
    SOAPSTONE_LOG_LEVEL: "loud",
    SOAPSTONE_TRUST_PROXY: "true",
    SOAPSTONE_SHUTDOWN_GRACE_MS: "20s",
    SOAPSTONE_PUBILC_URL: "hunter2",
  };
  const lines = serve(wrong);
  expect(lines.map((line) => /^soapstone: (\w+) /.exec(line)?.[1]).sort()).toEqual(Object.keys(wrong).sort());
  expect(lines.join()).not.toContain("hunter2");
});

test("a variable that is no setting gets the nearest name, unless another command reads it", () => {
  const names = "DATADIR DATABASE_URL PORT SECRET_KYE COLOUR USER WSS_PASS SECRET_API_KEY TEST_DATABASE_URL LOG_LEVEL";
  const variables = Object.fromEntries(names.split(" ").map((name) => [`SOAPSTONE_${name}`, "1"]));
  expect(unknownVariables(variables, settingNames()).map((line) => line.match(/[A-Z_]{4,}/g))).toEqual([
    ["SOAPSTONE_DATADIR", "SOAPSTONE_DATA_DIR"],
    ["SOAPSTONE_DATABASE_URL", "DATABASE_URL"],
    ["SOAPSTONE_PORT", "PORT"],
    ["SOAPSTONE_SECRET_KYE", "SOAPSTONE_SECRET_KEY"],
    ["SOAPSTONE_COLOUR"],
  ]);
});

test("each setting has one row in the docs, and the code names no variable that it would warn of", () => {
  const firstCells = read("docs", ".md").match(/^\| `[^|]*\|/gm);
  const rows = (name: string) => firstCells.filter((cell) => cell.includes(`\`${name}\``)).length;
  expect(settingNames().length).toBeGreaterThan(10);
  expect(settingNames().filter((name) => rows(name) !== 1)).toEqual([]);
  const named = (read("lib", ".ts") + read("docs", ".md")).match(/\bSOAPSTONE_[A-Z_]*[A-Z]\b/g);
  expect(unknownVariables(Object.fromEntries(named.map((name) => [name, "1"])), settingNames())).toEqual([]);
});

test("a data folder or a database that cannot be used is named, with no stack and no password", async () => {
  writeFileSync(join(folder, "file"), "");
  expect(serve({ SOAPSTONE_DATA_DIR: join(folder, "file", "data") })).toEqual([
    expect.stringMatching(/^soapstone: Cannot use the data folder .*data: a part of its path is a file.*DATA_DIR/),
  ]);
  const { host } = new URL(await closedPort());
  const variables = { DATABASE_URL: `postgresql://ann:hunter2@${host}/db`, SOAPSTONE_SECRET_KEY: "k".repeat(32) };
  const lines = serve(variables);
  expect(lines).toEqual([expect.stringContaining(host)]);
  expect(lines[0]).not.toContain("hunter2");
});

async function closedPort() {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address();
  await once(listener.close(), "close");
  return `http://127.0.0.1:${port}`;
}
