import { expect, test } from "vitest";
import { postgresTables } from "./support/databases.js";
import { cluster, expectUnavailable, instance } from "./support/fixtures.js";
import { Ledger } from "./support/ledger.js";
import { relayTo } from "./support/relay.js";

/** Only the statement that stores a revision's files has this, and a transaction has written blobs by then. */
const FILES = 'INSERT INTO "public"."RevisionFile"';

test("a database that is stopped, cut off or silent gives 503, and the same process recovers", async () => {
  const postgres = await cluster();
  const relay = await relayTo(postgres.url);
  const server = await instance({ DATABASE_URL: relay.url, SOAPSTONE_DATABASE_WAIT_MS: "2000" }).start();
  const tables = postgresTables(postgres.url);
  const ledger = new Ledger(server.url);
  const { project } = await ledger.write();

  const expectOutage = async () => {
    const reads = ["/api/health", project, `${project}/bindings.zip`].map(ledger.user.get);
    for (const answer of await Promise.all([...reads, ledger.write().then(({ answer }) => answer)])) {
      expectUnavailable(answer);
    }
  };
  const expectRecovery = async (unacknowledged: number) => {
    await expect.poll(() => server.health()).toBe(200);
    expect((await ledger.write({ project })).answer.status).toBe(201);
    expect(await ledger.audit(tables)).toEqual({ unacknowledged });
  };

  await postgres.stop();
  await expectOutage();
  await postgres.start();
  await expectRecovery(0);

  for (const statements of [[FILES], [FILES, "COMMIT"]]) {
    relay.plan("cut", ...statements);
    expectUnavailable((await ledger.write({ project })).answer);
    await expectRecovery(0);
  }

  // The commit arrives and its answer does not: the upload is stored, once, and cannot be acknowledged.
  relay.plan("cut-after", FILES, "COMMIT");
  expectUnavailable((await ledger.write()).answer);
  await expectRecovery(1);

  // The database never learns that this transaction's client is gone, and its lock on the project must still go.
  relay.plan("hang", FILES);
  const hung = ledger.write({ project });
  await expect.poll(relay.struck).toBe(true);
  await expectOutage();
  expectUnavailable((await hung).answer);
  relay.mend();
  await expectRecovery(1);
});
