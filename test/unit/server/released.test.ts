import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { serverContext } from "../../../lib/server/context.js";
import { readSecrets } from "../../../lib/server/keep/secrets.js";
import { moveToPostgres } from "../../../lib/server/storage/move.js";
import { migrationHashes, RELEASED, read, serve, settingsFor } from "../../fixtures/released/support.js";
import { createDatabase, dropDatabase } from "../../support/postgres.js";
import { envelope } from "./support/echo.js";
import { POSTGRES } from "./support/server.js";

const versions = readdirSync(RELEASED).filter((name) => /^\d/.test(name));

test("the first release's data folder is there", () => expect(versions).toContain("0.1.0"));

describe.each(versions)("the data folder of %s", (version) => {
  const expected = JSON.parse(readFileSync(join(RELEASED, version, "expected.json"), "utf8"));
  const { users, project } = expected;
  const env = { ...expected.variables, SOAPSTONE_DATA_DIR: mkdtempSync(join(tmpdir(), "soapstone-released-")) };
  let server: Awaited<ReturnType<typeof serve>>;

  beforeAll(async () => {
    // Its session, link, token and anonymous project expire, so it is opened on the day that it was made.
    vi.useFakeTimers({ toFake: ["Date"], now: new Date(expected.madeAt), shouldAdvanceTime: true });
    cpSync(join(RELEASED, version, "data"), env.SOAPSTONE_DATA_DIR, { recursive: true });
    if (POSTGRES) {
      env.DATABASE_URL = await createDatabase(POSTGRES);
      await moveToPostgres(settingsFor(env));
    }
    server = await serve(env);
  });

  afterAll(async () => {
    await server?.close();
    vi.useRealTimers();
    if (POSTGRES) await dropDatabase(POSTGRES, env.DATABASE_URL);
    rmSync(env.SOAPSTONE_DATA_DIR, { recursive: true });
  });

  test("was made by migrations that have not changed since", () => {
    expect(migrationHashes()).toMatchObject(expected.migrations);
  });

  test("gives each user what it gave then", async () => {
    expect(expected.answers.length).toBeGreaterThan(40);
    for (const { as, path, ...answer } of expected.answers) {
      expect.soft(await read(server.user(users[as]), path), `${as}: GET ${path}`).toMatchObject(answer);
    }
  });

  test("has a password, a secret, links and a mock that still work, and takes changes", async () => {
    const owner = server.user();
    const { user } = (await owner.post("/api/auth/sign-in/email", expected.login)).json;
    const holder = { principalId: user.id, projectId: project.split("/").at(-1) };
    expect(await readSecrets(serverContext(), holder)).toContainEqual(expect.objectContaining(expected.secret));

    for (const [role, link] of Object.entries(expected.links)) {
      const guest = server.user();
      await guest.get(link);
      expect((await guest.get(project)).json.role).toBe(role);
    }
    const call = new Blob([envelope('<Echo xmlns="urn:echo"><text>a</text></Echo>')], { type: "text/xml" });
    expect((await server.user().post(expected.mock, call)).text).toContain("from the stored rule");
    expect((await owner.get(`${project}/modules`)).text).toContain("interface Reply");
    expect((await server.user(users.token).send("PATCH", project, { name: "Read only" })).status).toBe(403);
    expect((await owner.post(`${project}/revisions/1/restore`)).status).toBe(201);
  });
});
