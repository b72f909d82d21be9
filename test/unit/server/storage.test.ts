import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createClient } from "@libsql/client";
import { expect, test } from "vitest";
import { migrate } from "../../../lib/server/storage/migrate.js";
import { PROJECTS, schema, testServer } from "./support/server.js";

const server = testServer();
const wide = (count: number) =>
  schema(Array.from({ length: count }, (_, n) => `<xs:element name="e${n}" type="xs:int"/>`).join("\n"));

test("deleting a project leaves nothing of it", async () => {
  const user = server.user();
  const project = await user.create({ example: "parcels" });
  await server.user().get((await user.post(`${project}/shares`, { role: "view" })).json.url);
  await user.get(`${project}/bindings.zip`);
  expect((await user.send("DELETE", project)).status).toBe(204);
  for (const model of ["project", "revision", "revisionFile", "blob", "share", "grant", "artifact"]) {
    expect(await server.db()[model].count(), model).toBe(0);
  }
});

test("uploads at once are all stored", async () => {
  const users = Array.from({ length: 12 }, () => server.user());
  const projects = await Promise.all(users.map((user, index) => user.create({ text: wide(1 + (index % 3)) })));
  const views = await Promise.all(users.map((user, index) => user.get(projects[index])));
  expect(views.map(({ json }) => json.elements.length)).toEqual(users.map((_, index) => 1 + (index % 3)));
});

test("after a restart with another generator, all is derived again and an example follows the server", async () => {
  const user = server.user();
  const project = await user.create({ example: "thermometer" });
  const zip = (await user.get(`${project}/bindings.zip`)).bytes;
  await server.db().artifact.updateMany({ data: { generator: "older" } });
  await server.db().artifact.updateMany({ where: { kind: { not: "bindings" } }, data: { createdAt: new Date(0) } });
  await server.restart();
  // The older version may still be running, so what it made today stays.
  expect(await server.db().artifact.findMany({ select: { kind: true } })).toEqual([{ kind: "bindings" }]);
  expect((await user.get(project)).json.services[0].ports[0].address).toBe(`${server.url()}/examples/thermometer/soap`);
  expect(Buffer.compare((await user.get(`${project}/bindings.zip`)).bytes, zip)).toBe(0);
  const called = await user.post(`${project}/call`, { operation: "Convert", data: { degrees: 0, scale: "Kelvin" } });
  expect(called.json.outcome.body.celsius).toBe(-273.15);
});

test("work past the deadline is stopped, and a type check says so", async () => {
  const user = server.user();
  const project = await user.create({ text: wide(5) });
  await server.restart({ workerDeadlineMs: 1 });
  expect((await user.post(PROJECTS, { text: wide(5000) })).json).toMatchObject({ status: 422, code: "limit-time" });
  await expect
    .poll(async () => (await user.get(`${project}/typecheck`)).json, { timeout: 30_000 })
    .toEqual({ status: "stopped", reason: expect.stringContaining("SOAPSTONE_WORKER_DEADLINE_MS") });
  expect((await user.get(PROJECTS)).json.projects).toHaveLength(1);
});

test("work past the memory cap is stopped, and the next job runs", async () => {
  await server.restart({ workerMemoryMb: 48 });
  const user = server.user();
  expect((await user.post(PROJECTS, { text: wide(200_000) })).json).toMatchObject({
    status: 422,
    code: "limit-memory",
  });
  await user.create({ text: wide(1) });
});

test("migrations apply once and all or none, and a newer database is refused", async () => {
  const url = pathToFileURL(join(server.dataDir, "other.db")).href;
  const folder = (name: string, scripts: string[]) => {
    for (const [index, sql] of scripts.entries()) {
      mkdirSync(join(server.dataDir, name, `m${index}`), { recursive: true });
      writeFileSync(join(server.dataDir, name, `m${index}`, "migration.sql"), sql);
    }
    return join(server.dataDir, name);
  };
  const [a, b] = ["CREATE TABLE a (x);", "CREATE TABLE b (x);"];
  await migrate(url, folder("first", [a]));
  await expect(migrate(url, folder("broken", [a, b, "NONSENSE;"]))).rejects.toThrow(/syntax/);
  await migrate(url, folder("second", [a, b]));
  await expect(migrate(url, folder("first", [a]))).rejects.toThrow(/newer Soapstone/);
  const client = createClient({ url });
  expect((await client.execute("SELECT name FROM _Migration")).rows.map(({ name }) => name)).toEqual(["m0", "m1"]);
  client.close();
});
