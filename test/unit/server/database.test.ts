import { randomBytes } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { serverContext } from "../../../lib/server/context.js";
import { PACKAGE_ROOT } from "../../../lib/server/package-root.js";
import { readSettings } from "../../../lib/server/settings.js";
import { openDatabase } from "../../../lib/server/storage/database.js";
import { storageProblem } from "../../../lib/server/storage/failures.js";
import { deleteProjectData, insertRevision, readFiles } from "../../../lib/server/storage/revisions.js";
import { describeStorage } from "../../../lib/server/storage/settings.js";
import { drift } from "./support/catalogue.js";
import { databaseCommand } from "./support/command.js";
import { POSTGRES, PROJECTS, schema, testServer } from "./support/server.js";

const server = testServer();
const text = schema('<xs:element name="a" type="xs:int"/>');
const times = (count: number, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const secondInstance = (more = {}) => openDatabase(readSettings("127.0.0.1", { ...server.env, ...more }));

test("the migrations make what the models say, and any difference is seen", async () => {
  const models = readFileSync(join(PACKAGE_ROOT, "prisma", "schema.prisma"), "utf8");
  const driftFrom = (text: string) => drift(server.db(), text, POSTGRES ? "postgresql" : "sqlite");
  expect(await driftFrom(models)).toEqual([]);
  for (const [from, to, place] of [
    [/$/, "model Extra {\n  id String @id\n}\n", "models: Extra.id"],
    [/^ {2}note +String\?\n/m, "", "migrations: Revision.note"],
    [/(sourceUrl +String)\?/, "$1", "Project.sourceUrl"],
    [/(size +)Int/, "$1BigInt", "Blob.size"],
    ['@default("{}")', '@default("[]")', "Project.options"],
    [/(tokenHash +String +)@unique/, "$1", "Share unique (tokenHash)"],
    ["@@id([revisionId, path])", "@@id([path, revisionId])", "RevisionFile id"],
    ["@@index([contentKey])", "", "Revision index (contentKey)"],
    ["references: [hash])", "references: [hash], onDelete: Cascade)", "RevisionFile FOREIGN KEY (blobHash)"],
  ]) {
    expect((await driftFrom(models.replace(from, to))).join("\n")).toContain(place);
  }
  await expect(driftFrom(models.replace("@updatedAt", '@map("at")'))).rejects.toThrow("Teach");
});

test("DATABASE_URL is checked, and its password is never shown", () => {
  const read = (url: string) => readSettings("127.0.0.1", { DATABASE_URL: url });
  for (const [url, message] of [
    ["mysql://me:hunter2@db/a", "starts with mysql://"],
    ["file:./hunter2.db", "unset it to use SQLite"],
    ["me:hunter2@db/a", "is no URL"],
    ["postgres://me:hunter2#x@db/a", "percent-encoded"],
    ["postgres://me:12/hunter2@db/a", "percent-encoded"],
    ['postgres://me:hunter2@db/a?schema=a"b', "no plain name"],
  ]) {
    expect(() => read(url)).toThrow(message);
    expect(() => read(url)).not.toThrow("hunter2");
  }
  expect(describeStorage(read("postgres://me:hunter2@db:5432/a?password=hunter2"))).toBe("PostgreSQL at db:5432/a");
  expect(describeStorage(read("postgresql://me@/a?host=/run/postgresql"))).toBe("PostgreSQL at /run/postgresql/a");
});

test("any text is kept, looked up and ordered alike", async () => {
  const user = server.user();
  const project = await user.create({ text });
  const names = ["b", "_", "é", "A", "a", "Z"];
  const odd = "a\0b \uFDD0\0 \uFDD0\uFDD1 \uFDD0\uFDD2 \uFDD0 😀 \uD800";
  for (const name of names) {
    const data = { id: randomBytes(8).toString("hex"), projectId: project.split("/").pop(), name, text: odd };
    const { id } = await server.db().script.create({ data });
    expect((await user.get(`${project}/scripts/${id}`)).json.text).toBe(odd.replace("\uD800", "\uFFFD"));
  }
  expect((await user.get(`${project}/scripts`)).json.scripts.map(({ name }) => name)).toEqual(names.toSorted());
  for (const path of [PROJECTS, `${project}/scripts`, `${project}/requests`, `${project}/files`, "/mock"]) {
    for (const key of ["a%00b", randomBytes(3000).toString("hex")]) {
      expect((await user.get(`${path}/${key}`)).status, path).toBe(404);
    }
  }
});

test("a revision may have more files than a statement has parameters", async () => {
  const id = (await server.user().create({ text })).split("/").pop();
  const files = Array.from({ length: POSTGRES ? 17_000 : 1300 }, (_, n) => ({
    path: `${n}`,
    bytes: Buffer.from(`${n % 1200}`),
  }));
  const before = await server.db().blob.count();
  const revision = await server.db().$transaction((tx) => insertRevision(tx, id, 2, { files, entries: [] }));
  const read = await readFiles(server.db(), revision);
  expect(read.filter(({ path, bytes }) => `${Buffer.from(bytes)}` === `${path % 1200}`)).toHaveLength(files.length);
  await server.db().$transaction((tx) => deleteProjectData(tx, id));
  expect(await server.db().blob.count()).toBe(before);
});

test("transactions at once, from two instances, act as if they ran by turns", async () => {
  const instances = [server.db(), await secondInstance()];
  const disguised = () => Promise.reject(new Error("A library's own words"));
  const counted = await times(20, (index) =>
    instances[index % 2].$transaction(async (tx) => {
      const count = await tx.serverValue.count({ where: { value: "counted" } });
      await tx.serverValue.create({ data: { name: `turn ${index}`, value: "counted" } }).catch(disguised);
      return count;
    }),
  );
  expect(new Set(counted).size).toBe(20);
  await instances[1].$disconnect();

  // The same new cookie and bytes, while other projects with those bytes are deleted.
  const user = server.user();
  user.cookie = `soapstone=${randomBytes(32).toString("base64url")}`;
  const shared = schema('<xs:element name="shared" type="xs:int"/>');
  await times(6, async () => {
    expect((await user.send("DELETE", await user.create({ text: shared }))).status).toBe(204);
    const kept = await user.create({ text: shared });
    const mocks = await times(3, () => user.post(`${kept}/mock/address`, {}));
    expect(mocks.filter(({ status }) => status >= 400).map(({ json }) => json)).toEqual([]);
  });
  expect((await user.get(PROJECTS)).json.projects).toHaveLength(6);
});

test("a transaction that swallowed a failed statement stores nothing and says so", async () => {
  const data = { name: "twice", value: "" };
  const work = server.db().$transaction(async (tx) => {
    await tx.serverValue.create({ data });
    await tx.serverValue.create({ data }).catch(() => {});
  });
  expect(storageProblem(await work.catch((error) => error))?.details.status).toBe(409);
  expect(await server.db().serverValue.count({ where: data })).toBe(0);
});

test("another's lock makes a write wait and no read, and too long a wait is a 503", async () => {
  const user = server.user();
  const project = await user.create({ text });
  const where = { id: project.split("/").pop() };
  const rename = (db, name: string) => db.$transaction((tx) => tx.project.update({ where, data: { name } }));
  const [holder, impatient] = [await secondInstance(), await secondInstance({ SOAPSTONE_DATABASE_WAIT_MS: "50" })];
  const { waiting } = await holder.$transaction(async (tx) => {
    await tx.project.update({ where, data: { name: "held" } });
    const waiting = rename(server.db(), "waited");
    const failure = await rename(impatient, "gave up").catch((error) => error);
    expect(storageProblem(failure)?.details).toMatchObject({ status: 503, code: "database-busy" });
    expect((await user.get("/api/health")).status).toBe(200);
    expect(await Promise.race([waiting, setTimeout(0, "waits")])).toBe("waits");
    return { waiting };
  });
  expect((await waiting).name).toBe("waited");
  expect((await rename(impatient, "recovered")).name).toBe("recovered");
  await Promise.all([holder.$disconnect(), impatient.$disconnect()]);
});

test("a type check that was stopped elsewhere is stopped here, until a start", async () => {
  const user = server.user();
  const project = await user.create({ text: schema('<xs:element name="stopped" type="xs:int"/>') });
  await server.restart({ workerDeadlineMs: 1 });
  const status = async () => (await user.get(`${project}/typecheck`)).json.status;
  await expect.poll(status, { timeout: 30_000 }).toBe("stopped");
  serverContext().typeChecks.clear();
  expect(await status()).toBe("stopped");
  await server.restart({ workerDeadlineMs: 1 });
  expect(await status()).toBe("running");
  await server.restart();
});

test.skipIf(POSTGRES)("a backup of a running server restores, with its secrets", async () => {
  const user = server.user();
  const project = await user.create({ text });
  await user.send("PUT", `${project}/secrets`, { name: "pin", origin: "https://a.example", value: "kept safe" });
  const [out, restored] = [join(server.dataDir, "copy.db"), join(server.dataDir, "restored")];
  expect(await databaseCommand(server.env, "backup", "--out", out)).toMatchObject({ status: 0 });
  expect([out, `${out}.key`].map((path) => statSync(path).mode & 0o077)).toEqual([0, 0]);
  expect((await databaseCommand(server.env, "backup", "--out", out)).output).toContain("exists already");
  const mistyped = await databaseCommand({ SOAPSTONE_DATA_DIR: restored }, "backup", "--out", `${out}2`);
  expect(mistyped).toEqual({ status: 2, output: expect.stringContaining("There is no database") });
  await user.send("DELETE", project);

  mkdirSync(restored);
  copyFileSync(out, join(restored, "soapstone.db"));
  copyFileSync(`${out}.key`, join(restored, "secret.key"));
  await server.restart({ dataDir: restored });
  expect((await user.get(project)).json.elements).toHaveLength(1);
  expect((await user.get(`${project}/secrets`)).json.secrets).toMatchObject([{ name: "pin" }]);
});
