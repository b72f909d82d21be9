import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSettings } from "../../lib/server/settings.js";
import { openDatabase } from "../../lib/server/storage/database.js";
import { Prisma } from "../../lib/server/storage/generated/client.js";
import { migratePostgres } from "../../lib/server/storage/migrate-postgres.js";
import { openStorage } from "../../lib/server/storage/open.js";
import { insertRevision } from "../../lib/server/storage/revisions.js";
import { createDatabase, postgresBin, sql } from "../support/postgres.js";
import { databaseCommand } from "../unit/server/support/command.js";
import { POSTGRES, testServer } from "../unit/server/support/server.js";

// On SQLite, until it has moved.
const server = testServer({}, { DATABASE_URL: "" });
const unused = join(server.dataDir, "unused");
const settingsOf = (url: string, more = {}) =>
  readSettings("127.0.0.1", { DATABASE_URL: url, SOAPSTONE_DATA_DIR: unused, ...more });

async function keyOf(url: string, more = {}) {
  const { db, masterKey } = await openStorage(settingsOf(url, more));
  await db.$disconnect();
  return masterKey;
}

test("first starts at once migrate once and agree on a key, and another key is refused", async () => {
  const url = `${await createDatabase(POSTGRES)}?schema=Own`;
  const [key, ...others] = await Promise.all([keyOf(url), keyOf(url), keyOf(url)]);
  expect(others).toEqual([key, key]);
  expect(existsSync(unused)).toBe(false);
  expect(await sql(url, "SELECT 1 FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
  expect(await databaseCommand({ DATABASE_URL: url }, "key")).toEqual({ status: 0, output: `${key}\n` });

  const other = { SOAPSTONE_SECRET_KEY: "k".repeat(32) };
  await expect(keyOf(url, other)).rejects.toThrow("is not the key that this database was used with");
  await keyOf(url, { SOAPSTONE_SECRET_KEY: key });
  expect(JSON.stringify(await sql(url, 'SELECT * FROM "Own"."ServerValue"'))).not.toContain(key);
  await expect(keyOf(url)).rejects.toThrow("SOAPSTONE_SECRET_KEY is not set");
  await keyOf(url, { ...other, SOAPSTONE_ACCEPT_NEW_KEY: "true" });
  expect(await keyOf(url, other)).toBe(other.SOAPSTONE_SECRET_KEY);
});

test("migrations apply all or none, and a newer or missing database is refused", async () => {
  const url = await createDatabase(POSTGRES);
  const migrate = (...scripts: string[]) => {
    const folder = join(server.dataDir, `migrations-${scripts.length}`);
    for (const [index, script] of scripts.entries()) {
      mkdirSync(join(folder, `m${index}`), { recursive: true });
      writeFileSync(join(folder, `m${index}`, "migration.sql"), script);
    }
    return migratePostgres(url, folder);
  };
  const [a, b] = ["CREATE TABLE a (x int);", "CREATE TABLE b (x int);"];
  await migrate(a);
  await expect(migrate(a, b, "NONSENSE;")).rejects.toThrow(/syntax.*Nothing was changed/);
  await migrate(a, b);
  await expect(migrate(a)).rejects.toThrow("newer Soapstone");
  const missing = Object.assign(new URL(url), { pathname: "missing", password: new URL(url).password || "hunter2" });
  const { message } = await openDatabase(settingsOf(missing.href)).catch((error) => error);
  expect(message).toMatch(/^Cannot use PostgreSQL at .*\/missing: .*createdb/);
  expect(message).not.toContain(`:${missing.password}`);
});

test("all data move from SQLite, and then come back from a dump, with secrets and sessions", async () => {
  const [user, guest] = [server.user(), server.user()];
  await user.post("/api/auth/sign-up/email", { email: "a@example.com", password: "a long password" });
  const project = await user.create({ example: "thermometer" });
  await user.post("/api/v1/tokens", { name: "CI", scope: "read" });
  const projectId = project.split("/").pop();
  await server.db().script.create({ data: { id: "odd", projectId, name: "odd", text: "a\0b 😀" } });
  await user.post(`${project}/call`, { operation: "Convert", data: { degrees: 0, scale: "Kelvin" } });
  await user.send("PUT", `${project}/secrets`, { name: "pin", origin: "https://a.example", value: "kept safe" });
  await guest.get((await user.post(`${project}/shares`, { role: "view" })).json.url);
  // More rows, and more bytes, than one batch holds.
  const files = Array.from({ length: 600 }, (_, n) => ({ path: `${n}`, bytes: randomBytes(n ? 10 : 4_100_000) }));
  await server.db().$transaction((tx) => insertRevision(tx, projectId, 0, { files, entries: [] }));
  await server.stop();

  const contents = async (settings) => {
    const db = await openDatabase(settings);
    const rows = [];
    for (const model of Object.keys(Prisma.ModelName)) {
      for (const row of await db[model[0].toLowerCase() + model.slice(1)].findMany()) {
        const bytes = (_, value) => (value instanceof Uint8Array ? Buffer.from(value).toString("base64") : value);
        if (model !== "ServerValue" || row.name !== "key") rows.push(model + JSON.stringify(row, bytes));
      }
    }
    await db.$disconnect();
    return rows.sort();
  };
  const before = await contents(settingsOf("", { SOAPSTONE_DATA_DIR: server.dataDir }));
  const [moved, restored] = [await createDatabase(POSTGRES), await createDatabase(POSTGRES)];
  const env = { SOAPSTONE_DATA_DIR: server.dataDir, DATABASE_URL: moved };
  // A server that was tried out on it has made a key of its own.
  await keyOf(moved);
  expect(await databaseCommand(env, "move")).toEqual({ status: 0, output: expect.stringMatching(/ 1 {2}Secret\n/) });
  expect(await databaseCommand(env, "move")).toEqual({ status: 2, output: expect.stringContaining("is not empty") });

  const dump = join(server.dataDir, "soapstone.dump");
  execFileSync(postgresBin("pg_dump"), ["--format=custom", `--file=${dump}`, moved]);
  execFileSync(postgresBin("pg_restore"), ["--no-owner", "--single-transaction", `--dbname=${restored}`, dump]);
  for (const url of [moved, restored]) {
    expect((await contents(settingsOf(url))).map((row, index) => row === before[index])).toEqual(
      before.map(() => true),
    );
  }
  await server.restart({ dataDir: unused }, { DATABASE_URL: restored });
  expect((await user.get(`${project}/secrets`)).json.secrets).toMatchObject([{ name: "pin" }]);
  expect((await user.get("/api/v1/tokens")).json.tokens).toMatchObject([{ name: "CI" }]);
  expect((await guest.get(project)).json.services).toHaveLength(1);
});
