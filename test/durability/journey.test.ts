// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references are written so
import { readdirSync } from "node:fs";
import { unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { envelope } from "../e2e/support/echo.js";
import { sql } from "../support/postgres.js";
import { bundle } from "./support/contracts.js";
import { cluster, expectProblem, instance } from "./support/fixtures.js";
import { PUBLIC_MODE } from "./support/instance.js";
import { balancerOf } from "./support/relay.js";
import { startService } from "./support/service.js";
import { PROJECTS, Visitor } from "./support/visitor.js";

const RATE = 100;
const ACCOUNT = { email: "user@example.com", password: "a long enough password" };
const SECRET = "Zebra9Quartz";
const ECHO = envelope('<Echo xmlns="urn:echo"><text>hello</text></Echo>');

/** Two requests in a row reach both instances, which must answer alike. */
async function fromBoth(visitor: Visitor, url: string, status = 200) {
  const [first, second] = [await visitor.get(url), await visitor.get(url)];
  expect([first.status, second.status], url).toEqual([status, status]);
  if (status === 200) expect(first.bytes.equals(second.bytes), url).toBe(true);
  return second;
}

test("two instances migrate once, serve a whole journey by turns, and one carries on alone", async () => {
  const [postgres, service] = await Promise.all([cluster(), startService()]);
  onTestFinished(service.close);
  const variables = {
    ...PUBLIC_MODE,
    DATABASE_URL: postgres.url,
    SOAPSTONE_OUTBOUND_ALLOW: new URL(service.origin).host,
    SOAPSTONE_LIMIT_REQUESTS_PER_MINUTE: `${RATE}`,
  };
  const instances = await Promise.all([instance(variables).start(), instance(variables).start()]);
  // xmin is the transaction that wrote the row.
  const migrations = await sql(postgres.url, 'SELECT name, xmin::text AS writer FROM "_Migration"');
  expect(new Set(migrations.map(({ name }) => name)).size).toBe(migrations.length);
  expect(new Set(migrations.map(({ writer }) => writer)).size).toBe(1);

  const { url, served } = await balancerOf(instances);
  const browser = () => new Visitor(url, { origin: PUBLIC_MODE.SOAPSTONE_PUBLIC_URL });
  const user = browser();
  const files = bundle("Journey");
  const project = await user.upload(files);
  await user.must("POST", "/api/auth/sign-up/email", ACCOUNT);
  expect((await fromBoth(user, "/api/v1/account")).json.user.email).toBe(ACCOUNT.email);
  expect((await fromBoth(user, project)).json).toMatchObject({ role: "owner", diagnostics: [] });
  expect((await fromBoth(user, `${project}/operations/Echo`)).json.signature).toContain("Echo(");
  const bindings = (await fromBoth(user, `${project}/bindings.zip`)).bytes;
  expect(unzipSync(bindings)).toHaveProperty(["src/index.ts"]);
  const typeCheck = async () => (await user.must("GET", `${project}/typecheck`)).json.status;
  for (const _ of instances) expect(await typeCheck()).toMatch(/^(running|passed)$/);

  const environment = { name: "Test", variables: { endpoint: service.origin } };
  const call = {
    operation: "Echo",
    data: { text: "hello" },
    environment: (await user.must("POST", `${project}/environments`, environment)).json.id,
    endpoint: "${endpoint}",
    settings: { auth: { bearer: "${secret:key}" } },
  };
  await user.must("PUT", `${project}/secrets`, { name: "key", origin: service.origin, value: SECRET });
  const mock = (await user.must("PUT", `${project}/mock/address`)).json.url;
  await user.must("PATCH", `${project}/mock`, {
    rules: [{ operation: "Echo", reply: { data: { text: ["mocked"] } } }],
  });
  const callTwice = async (callsSoFar: number) => {
    for (const _ of instances) {
      expect((await user.must("POST", `${project}/call`, call)).json.outcome.body).toEqual({ text: ["served"] });
    }
    expect(service.authorizations.splice(0)).toEqual([`Bearer ${SECRET}`, `Bearer ${SECRET}`]);
    for (const _ of instances) expect(`${(await browser().must("POST", mock, ECHO)).bytes}`).toContain(">mocked<");
    expect((await fromBoth(user, `${project}/history`)).json.calls).toHaveLength(callsSoFar + 2);
    expect((await fromBoth(user, `${project}/mock/exchanges`)).json.exchanges).toHaveLength(callsSoFar + 2);
  };
  await callTwice(0);

  const [guest, share] = [browser(), (await user.must("POST", `${project}/shares`, { role: "view" })).json];
  await guest.must("GET", share.url);
  expect((await fromBoth(guest, project)).json.role).toBe("view");
  await user.must("DELETE", `${project}/shares/${share.id}`);
  await fromBoth(guest, project, 404);

  const issue = async () => (await user.must("POST", "/api/v1/tokens", { name: "CI", scope: "read" })).json;
  const [kept, revoked] = [await issue(), await issue()];
  const script = ({ token }) => new Visitor(url, { authorization: `Bearer ${token}` });
  await fromBoth(script(revoked), project);
  await user.must("DELETE", `/api/v1/tokens/${revoked.id}`);
  await fromBoth(script(revoked), project, 401);

  // Counting apart, each instance would allow all of these.
  const hasty = browser();
  await hasty.upload(files);
  const answers = await Promise.all(Array.from({ length: 1.2 * RATE }, () => hasty.get("/api/v1/examples")));
  const allowed = answers.filter(({ status }) => status === 200).length;
  expect(allowed).toBeLessThanOrEqual(RATE);
  expect(allowed).toBeGreaterThan(0.9 * RATE);
  expectProblem(await hasty.get(PROJECTS), 429, "limit-rate", /requests per minute/);
  expect(Math.abs(served[0] - served[1])).toBeLessThanOrEqual(1);

  // The instance that took the upload goes, and its folder with it.
  expect(instances.flatMap(({ dataDir }) => readdirSync(dataDir))).toEqual([]);
  await instances[0].remove();
  expectProblem(await hasty.get(PROJECTS), 429, "limit-rate", /requests per minute/);
  await callTwice(2);
  expect((await script(kept).must("GET", `${project}/bindings.zip`)).bytes.equals(bindings)).toBe(true);
  const elsewhere = browser();
  await elsewhere.must("POST", "/api/auth/sign-in/email", ACCOUNT);
  await expect.poll(typeCheck, { interval: 1500, timeout: 180_000 }).toBe("passed");
  const exported = (await elsewhere.must("GET", `${project}/export.zip`)).bytes;
  await elsewhere.must("DELETE", project);
  await fromBoth(user, project, 404);
  expect((await browser().post(mock, ECHO)).status).toBe(404);

  const imported = await user.upload({ "export.zip": exported });
  expect((await user.must("GET", `${imported}/files/types/own.xsd?download`)).bytes).toEqual(files["types/own.xsd"]);
  expect((await user.must("GET", `${imported}/environments`)).json.environments).toMatchObject([environment]);
  await user.must("DELETE", "/api/v1/account", { password: ACCOUNT.password });
  await fromBoth(elsewhere, imported, 404);
  expect(await sql(postgres.url, 'SELECT id FROM "User"')).toEqual([]);
});
