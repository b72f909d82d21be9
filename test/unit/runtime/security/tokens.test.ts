import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { wsSecurity } from "../../../../lib/runtime/index.js";
import { WSSE } from "../../../../lib/runtime/soap/tokens/names.js";
import { envelope, keepWith } from "./support.js";

const build = (settings, options = {}) => keepWith(wsSecurity(settings)).buildEnvelope({ text: "t" }, options);
const textOf = (xml, name) => new RegExp(`:${name}\\b[^>]*>([^<]*)`).exec(xml)?.[1];
const user = { username: "a<b", password: "sé&cret" };

test("a text password goes alone, and is masked in the exchange", async () => {
  const xml = await build({ usernameToken: user });
  expect(["Username", "Password", "Nonce", "Created"].map((name) => textOf(xml, name))).toEqual([
    "a&lt;b",
    "sé&amp;cret",
    undefined,
    undefined,
  ]);
  const { exchange } = await keepWith(wsSecurity({ usernameToken: user })).withResponse({ text: "t" });
  expect(textOf(new TextDecoder().decode(exchange.request.body), "Password")).toBe("***");
});

test("a digest covers a fresh nonce and the time", async () => {
  const settings = { usernameToken: { ...user, passwordType: "digest" } };
  const xml = await build(settings);
  const hash = createHash("sha1")
    .update(textOf(xml, "Nonce"), "base64")
    .update(textOf(xml, "Created") + user.password);
  expect(textOf(xml, "Password")).toBe(hash.digest("base64"));
  expect(textOf(await build(settings), "Nonce")).not.toBe(textOf(xml, "Nonce"));
});

test("a digest may go without the nonce and the time", async () => {
  const xml = await build({ usernameToken: { ...user, passwordType: "digest", nonce: false, created: false } });
  expect(textOf(xml, "Password")).toBe(createHash("sha1").update(user.password).digest("base64"));
  expect(xml).not.toMatch(/Nonce|Created/);
});

test("a Timestamp lives as long as asked, for the actor or role named", async () => {
  const settings = { timestamp: { ttlSeconds: 45 }, actor: "urn:gate" };
  const xml = await build(settings);
  expect(Date.parse(textOf(xml, "Expires")) - Date.parse(textOf(xml, "Created"))).toBe(45_000);
  expect(xml).toContain('soap:mustUnderstand="1" soap:actor="urn:gate"');
  expect(await build(settings, { port: "Vault12" })).toContain('soap:mustUnderstand="true" soap:role="urn:gate"');
  expect(await build({ timestamp: true, mustUnderstand: false })).not.toContain("mustUnderstand");
});

test("tokens join a Security header that the caller supplies", async () => {
  const xml = await build(
    { usernameToken: user },
    { soapHeaders: { $any: [`<Security xmlns="${WSSE}"><Own/></Security>`] } },
  );
  expect(xml.match(/<(\w+:)?Security /g)).toHaveLength(1);
  expect(xml).toMatch(/UsernameToken><(\w+:)?Own/);
});

test.each([
  envelope("<v:Keep/>"),
  envelope("").replace("<s:Header></s:Header>", '<!-- <s:Header> --><s:Header v:a="/>"/>'),
  '<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"><Body/></Envelope>',
])("a raw envelope gets one header: %s", async (raw) => {
  const hook = wsSecurity({ timestamp: true });
  // The second pass reads what the first wrote, and must find its header.
  const twice = await hook.outgoing(await hook.outgoing(raw));
  expect([twice.match(/<wsse:Security /g).length, twice.match(/<wsu:Timestamp /g).length]).toEqual([1, 2]);
});

test.each([
  [{ usernameTokn: user }, 'usernameTokn is unknown. Did you mean "usernameToken"?'],
  [{ usernameToken: {} }, "usernameToken.username is missing"],
  [{ usernameToken: { ...user, passwordType: "hash" } }, "must be one of: text, digest"],
  [{ usernameToken: { ...user, password: "\0" } }, "XML cannot hold"],
  [{ timestamp: { ttlSeconds: -1 } }, "timestamp.ttlSeconds must be a number of seconds"],
  [{ verify: { certificates: [] } }, "/security entry"],
  [null, "must be an object"],
])("refuses the settings %j", (settings, message) => {
  expect(() => wsSecurity(settings)).toThrow(message);
});
