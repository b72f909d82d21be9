import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { wsSecurity } from "../../../lib/runtime/security/index.js";
import { onDisk } from "../compiler/bundle/fixtures.js";
import { DIFFGRAM, RATES, reply, SCHEMA } from "../runtime/data-set/replies.js";
import { makeIdentity } from "../runtime/security/keys.js";
import { envelope, replying, soapstone, TILL } from "./support.js";

const RESULT = envelope('<AddResponse xmlns="urn:till"><total>2.50</total></AddResponse>');
const [client, service] = ["client", "service"].map((name) => makeIdentity(name));
const add = (url: string, ...flags: string[]) =>
  soapstone(["call", TILL, "Add", "--endpoint", url, "--data", '{"account":1,"amount":"1.50"}', ...flags]);

test("sends a UsernameToken and a Timestamp, and shows no password", async () => {
  const { url, requests } = await replying(RESULT);
  const { status, stderr } = await add(url, "--wss-user", "ann:se:cret", "--wss-nonce", "--wss-timestamp", "-v");
  expect(requests[0].body).toMatch(/Timestamp.*>ann<.*#PasswordText">se:cret<.*Nonce/);
  expect([status, stderr.includes("UsernameToken"), stderr.includes("se:cret")]).toEqual([0, true, false]);
});

test("signs, encrypts, decrypts and verifies", async () => {
  const folder = onDisk({ "service.pem": service.pem.certificate });
  const [store, certificate] = [join(folder, "client.p12"), join(folder, "service.pem")];
  writeFileSync(store, client.keyStore, "base64");
  const far = wsSecurity({
    sign: service.pem,
    encrypt: { certificate: client.pem.certificate },
    verify: { certificates: [client.pem.certificate] },
    decrypt: { required: true },
  });
  const flags = [
    "--wss-cert",
    store,
    "--wss-pass",
    "store",
    "--wss-verify",
    certificate,
    "--wss-encrypt",
    certificate,
    "--json",
  ];
  const { url, requests } = await replying(await far.outgoing(RESULT));
  expect(await add(url, ...flags, "--wss", '{"encrypt":{"cipher":"aes128-cbc"}}')).toMatchObject({
    status: 0,
    json: { body: { total: "2.50" } },
  });
  expect(requests[0].body).toContain("aes128-cbc");
  expect(await far.incoming(requests[0].body, { operation: {} })).toContain(">1.50<");
  expect(await add((await replying(RESULT)).url, ...flags)).toMatchObject({
    status: 1,
    json: { error: { kind: "security" } },
  });
});

test("a flag that would do nothing is refused", async () => {
  const { url, requests } = await replying(RESULT);
  expect(await add(url, "--wss-digest")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("need --wss-user"),
  });
  expect(requests).toEqual([]);
});

test("a DataSet is shown as tables, beside the body in JSON form", async () => {
  const { url } = await replying(reply(`<Set>${SCHEMA}${DIFFGRAM}</Set>`));
  const args = ["call", RATES, "Rates", "--endpoint", url];
  const [plain, { json }] = await Promise.all([soapstone(args), soapstone([...args, "--json"])]);
  expect(plain.stderr).toContain(
    "Day.Rate: 2 rows\nShort name  Price  Volume            Extra\n007         1.50   9007199254740993  4\n",
  );
  expect(JSON.parse(plain.stdout)).toEqual(json.body);
  expect(json).toMatchObject({ warnings: [], body: { Set: { schema: {} } } });
  expect(json.dataSets[0].tables.Rate[0].Volume).toBe("9007199254740993");
});

test("inspect says what a security policy demands", async () => {
  const policy = `<p:Policy xmlns:p="http://www.w3.org/ns/ws-policy" xmlns="http://docs.oasis-open.org/ws-sx/ws-securitypolicy/200702">
    <AsymmetricBinding><p:Policy><AlgorithmSuite><p:Policy><Basic256/></p:Policy></AlgorithmSuite><IncludeTimestamp/></p:Policy></AsymmetricBinding>
    <SignedParts><Body/></SignedParts><EncryptedParts><Body/></EncryptedParts></p:Policy>`;
  const folder = onDisk({
    "till.wsdl": readFileSync(TILL, "utf8").replace(/<(\w+:)?binding name=[^>]*>/, `$&${policy}`),
  });
  expect((await soapstone(["inspect", folder])).stdout).toMatch(
    /suite Basic256.*Timestamp.*Sign the Body.*Encrypt the Body/s,
  );
});
