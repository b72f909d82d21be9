import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { bundle } from "./support/contracts.js";
import { postgresTables } from "./support/databases.js";
import { cluster, instance } from "./support/fixtures.js";
import { Ledger } from "./support/ledger.js";
import { form, PROJECTS, Visitor } from "./support/visitor.js";

const ROUNDS = 10;

test("writes that race through two instances give no 5xx, and lose nothing", async () => {
  const postgres = await cluster();
  const variables = { DATABASE_URL: postgres.url };
  const [left, right] = await Promise.all([instance(variables).start(), instance(variables).start()]);
  const tables = postgresTables(postgres.url);
  const twiceEach = (user: Visitor) => [left, right, left, right].map(({ url }) => user.at(url));

  // The same revision: one writer wins each number, and the others are told.
  const ledger = new Ledger(left.url);
  const { project } = await ledger.write();
  for (let round = 0; round < ROUNDS; round++) {
    await Promise.all(twiceEach(ledger.user).map((user) => ledger.write({ project, user })));
  }
  expect(new Set(ledger.refusals.map(({ status, json }) => `${status} ${json.code}`))).toEqual(
    new Set(["409 conflict"]),
  );
  expect(ledger.acknowledged + ledger.refusals.length).toBe(1 + 4 * ROUNDS);
  expect(await ledger.audit(tables)).toEqual({ unacknowledged: 0 });
  await ledger.user.must("DELETE", project);

  for (let round = 0; round < ROUNDS; round++) {
    // The same new cookie and the same new bytes, four times at once.
    const user = new Visitor(left.url, {}, new Map([["soapstone", randomBytes(32).toString("base64url")]]));
    const files = bundle(`Round${round}`);
    const started = performance.now();
    const [last, ...others] = await Promise.all(twiceEach(user).map((each) => each.upload(files)));
    const uploadMs = (performance.now() - started) / 4;
    expect((await user.must("GET", PROJECTS)).json.projects).toHaveLength(4);
    await Promise.all(others.map((other, index) => twiceEach(user)[index].must("DELETE", other)));

    // The last project with those bytes goes, a little later each round, while another one of them is made.
    const [copy] = await Promise.all([
      user.at(right.url).upload(files),
      sleep((uploadMs * round) / ROUNDS).then(() => user.must("DELETE", last)),
    ]);
    for (const [path, bytes] of Object.entries(files)) {
      expect((await user.must("GET", `${copy}/files/${path}?download`)).bytes.equals(bytes), path).toBe(true);
    }

    // A project goes while it gets a revision.
    const [revised] = await Promise.all([
      user.at(right.url).post(`${copy}/revisions/upload`, form(bundle("Late"))),
      sleep((uploadMs * round) / ROUNDS).then(() => user.must("DELETE", copy)),
    ]);
    expect([201, 404], `${revised.bytes}`).toContain(revised.status);
  }
  for (const table of ["Project", "Revision", "Blob", "Artifact"]) {
    expect(await tables.query(`SELECT 1 FROM "${table}"`), table).toEqual([]);
  }
});
