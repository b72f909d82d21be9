import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { postgresTables, sqliteTables, type Tables } from "./support/databases.js";
import { cluster, expectUnavailable, instance } from "./support/fixtures.js";
import type { Instance } from "./support/instance.js";
import { Ledger } from "./support/ledger.js";

/** Leaves the server frozen at a moment when it is in the middle of a write. */
async function freezeInWrite(server: Instance, tables: Tables) {
  for (let tries = 0; tries < 5000; tries++) {
    server.signal("SIGSTOP");
    await sleep(2);
    if (await tables.isWriting()) return;
    server.signal("SIGCONT");
    await sleep(Math.random() * 10);
  }
  throw new Error("The server was never found writing.");
}

async function killUnderLoad(server: Instance, tables: Tables) {
  const ledger = new Ledger(server.url);
  // The first answer brings the cookie, by which unacknowledged projects are found too.
  await ledger.write();
  const moments = [async () => {}, () => freezeInWrite(server, tables), () => freezeInWrite(server, tables)];
  for (const moment of moments) {
    const kill = async () => {
      await ledger.after(8);
      await moment();
      await server.kill();
    };
    await Promise.all([ledger.load(), kill()]);
    await server.start();
  }
  expect(ledger.refusals.map(({ json }) => json)).toEqual([]);
  expect(ledger.unanswered).toHaveLength(6 * moments.length);
  return ledger;
}

test("SQLite: killing the server under load loses no acknowledged upload, and leaves none in part", async () => {
  const server = await instance().start();
  const tables = sqliteTables(server.dataDir);
  await (await killUnderLoad(server, tables)).audit(tables);
  expect(await tables.query("PRAGMA integrity_check")).toMatchObject([{ integrity_check: "ok" }]);
  expect(await tables.query("PRAGMA foreign_key_check")).toEqual([]);
});

test("PostgreSQL: nor does killing the server, and then the database", async () => {
  const postgres = await cluster();
  const server = await instance({ DATABASE_URL: postgres.url }).start();
  const tables = postgresTables(postgres.url);
  const ledger = await killUnderLoad(server, tables);

  const crash = async () => {
    await ledger.after(8);
    await freezeInWrite(server, tables);
    await postgres.kill();
    server.signal("SIGCONT");
  };
  await Promise.all([ledger.load(), crash()]);
  expect(ledger.refusals).toHaveLength(6);
  for (const answer of ledger.refusals) expectUnavailable(answer);
  await postgres.start();
  await expect.poll(() => server.health()).toBe(200);
  expect((await ledger.write()).answer.status).toBe(201);
  await ledger.audit(tables);
});
