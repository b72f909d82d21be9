import { chownSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sql } from "../support/postgres.js";
import { postgresTables, sqliteTables, type Tables } from "./support/databases.js";
import { limitFileSize, smallDisk } from "./support/disk.js";
import { cluster, expectProblem, instance } from "./support/fixtures.js";
import type { Instance } from "./support/instance.js";
import { Ledger } from "./support/ledger.js";

interface Disk {
  fill(spareBytes: number): void;
  free(): void;
}

async function fillAndFree(server: Instance, tables: Tables, disk: Disk, code = "storage-full") {
  const ledger = new Ledger(server.url);
  const { project } = await ledger.write();
  // With room for part of an upload, and then with none. SQLite meets the end in a statement, or at the commit.
  for (const spareBytes of [200_000, 0]) {
    disk.fill(spareBytes);
    const writes = [{ kilobytes: 3000 }, { kilobytes: 900 }, { kilobytes: 900, project }];
    const written = await Promise.all(writes.map((write) => ledger.write(write)));
    expect(ledger.unanswered).toEqual([]);
    for (const { answer } of written) expectProblem(answer, 507, code, /disk/);
    await ledger.audit(tables);
  }
  // A download is cached, but must not depend on that.
  await ledger.user.must("GET", `${project}/bindings.zip`);
  expect(await server.health()).toBe(200);

  disk.free();
  expect((await ledger.write({ kilobytes: 3000 })).answer.status).toBe(201);
  expect((await ledger.write({ project })).answer.json.revision).toBe(2);
  expect(await ledger.audit(tables)).toEqual({ unacknowledged: 0 });
}

test("SQLite: a full disk refuses uploads clearly, reading goes on, and freeing it is enough", async ({ annotate }) => {
  const disk = smallDisk();
  if (!disk) await annotate("Mounting is refused here, so a limit on file size stands in for the full disk.");
  const server = await instance({}, disk?.folder).start();
  const limited: Disk = {
    fill: (spare) => limitFileSize(server.pid, statSync(join(server.dataDir, "soapstone.db-wal")).size + spare),
    free: () => limitFileSize(server.pid, "unlimited"),
  };
  await fillAndFree(server, sqliteTables(server.dataDir), disk ?? limited, disk ? "storage-full" : "storage-failed");
});

test("PostgreSQL: likewise", async ({ skip }) => {
  const disk = smallDisk();
  if (!disk) skip("Mounting is refused here, and PostgreSQL has no quota to stand in for a full disk.");
  // The tables alone are on that disk. With no room for its log PostgreSQL stops, which is a lost connection.
  const postgres = await cluster();
  const [folder, owner] = [join(disk.folder, "tables"), statSync(postgres.folder)];
  mkdirSync(folder);
  chownSync(folder, owner.uid, owner.gid);
  await sql(postgres.url, `CREATE TABLESPACE small LOCATION '${folder}'`);
  await sql(postgres.url, "CREATE DATABASE cramped TABLESPACE small");
  const url = new URL("cramped", postgres.url).href;
  await fillAndFree(await instance({ DATABASE_URL: url }).start(), postgresTables(url), disk);
});
