import { expect, test } from "vitest";
import { fetchBundle } from "../../../lib/compiler/bundle/fetch.js";
import { isPublicAddress } from "../../../lib/server/outbound/addresses.js";
import { mayReach, outboundFor } from "../../../lib/server/outbound/policy.js";
import { readSettings } from "../../../lib/server/settings.js";
import { ECHO_WSDL } from "./support/echo.js";
import { PROJECTS, remote, testServer, User } from "./support/server.js";

const server = testServer({}, { SOAPSTONE_PUBLIC_MODE: "true" });

async function counting() {
  const seen = { requests: 0, origin: "" };
  seen.origin = await remote((_, response) => response.end(String(++seen.requests)));
  return seen;
}

/** The decision alone: nothing is resolved or dialled. */
function reaches(url: string, allowed = "", address?: string) {
  const { hostname, port } = new URL(url);
  const host = hostname.replace(/^\[|\]$/g, "");
  const { allow } = readSettings("0.0.0.0", { SOAPSTONE_OUTBOUND_ALLOW: allowed }).outbound;
  return mayReach({ allowPrivate: false, allow }, { host, address: address ?? host, port: Number(port || 80) });
}

test("loopback, private and link-local addresses are refused in every spelling", () => {
  const closed = `127.0.0.1 127.1 2130706433 0177.0.0.1 0x7f.1 0x7f000001 127.0.0.1. ①②⑦.0.0.1 %31%30.0.0.1 0 0.1.2.3
    10.1.2.3 167838211 012.1.2.3 172.16.0.1 172.31.255.255 192.168.1.1 169.254.1.1 0xa9fe0101 100.64.0.1 198.18.0.1
    192.0.0.9 224.0.0.1 240.0.0.1 255.255.255.255 [::1] [::] [0:0:0:0:0:0:0:1] [fd00::1] [fe80::1] [fec0::1] [ff02::1]
    [::ffff:10.0.0.1] [::ffff:a00:1] [::10.0.0.1] [::ffff:0:10.0.0.1] [64:ff9b::a00:1] [64:ff9b:1::808:808]
    [2002:a00:1::] [2001:0:a00:1::]`.split(/\s+/);
  expect(closed.filter((host) => reaches(`http://${host}/`))).toEqual([]);
  expect(["fe80::1%eth0", "2a00::1%1", "012.0.0.1", "name.test", ""].filter(isPublicAddress)).toEqual([]);
  const open = ["172.32.0.1", "172.15.255.255", "[2a00::1]", "[::ffff:172.32.0.1]", "[64:ff9b::ac20:1]"];
  expect(open.filter((host) => reaches(`http://${host}/`))).toEqual(open);
});

test.each([
  ["10.0.0.0/8", "http://10.255.0.1", undefined, true],
  ["10.0.0.0/8", "http://[::ffff:10.0.0.1]", undefined, true],
  ["10.0.0.0/8", "http://erp.test", "10.0.0.1", true],
  ["10.0.0.0/8", "http://127.0.0.1", undefined, false],
  ["10.0.0.0/8", "http://[fd00::1]", undefined, false],
  ["10.0.0.0/8:81, 10.0.0.2", "http://10.0.0.1:81", undefined, true],
  ["10.0.0.0/8:81, 10.0.0.2", "http://10.0.0.1", undefined, false],
  ["10.0.0.0/8:81, 10.0.0.2", "http://10.0.0.2", undefined, true],
  ["fd00::/8", "http://[fd00::1]", undefined, true],
  ["[fd00::1]:81", "http://[fd00::1]:82", undefined, false],
  ["ERP.test:81", "http://erp.test.:81", "10.0.0.1", true],
  ["erp.test", "http://erp.test.other.test", "10.0.0.1", false],
  ["*.corp.test", "http://a.b.corp.test", "10.0.0.1", true],
  ["*.corp.test", "http://acorp.test", "10.0.0.1", false],
])("allowing %s: %s at %s is %s", (allowed, url, address, expected) => {
  expect(reaches(url, allowed, address)).toBe(expected);
});

test("a slip in the allow list stops the start", () => {
  for (const entry of [
    "10.0.0.0/33",
    "10.1",
    "012.0.0.1",
    "http://erp.test",
    "erp.test:0",
    "a.test:70000",
    "*",
    "*.1",
  ]) {
    const read = () => readSettings("0.0.0.0", { SOAPSTONE_OUTBOUND_ALLOW: `erp.test,${entry}` });
    expect(read).toThrow(`SOAPSTONE_OUTBOUND_ALLOW has "${entry}"`);
  }
  expect(readSettings("0.0.0.0", { SOAPSTONE_OUTBOUND_ALLOW: "*" }).outbound.allow).toBe("all");
});

test("a name that resolves differently the second time is judged again, and so is each of its addresses", async () => {
  const seen = await counting();
  const url = seen.origin.replace("127.0.0.1", "service.test");
  const answers = [["127.0.0.1"], ["127.0.0.2"], ["127.0.0.1", "127.0.0.2"]];
  const resolve = async () => answers.shift().map((address) => ({ address, family: 4 }));
  const outbound = outboundFor({ allowPrivate: false, allow: [{ cidr: "127.0.0.1/32" }], resolve });
  await fetchBundle(url, outbound);
  // One look-up for one connection leaves no gap between the check and its use.
  expect(answers).toHaveLength(2);
  await expect(fetchBundle(url, outbound)).rejects.toThrow("service.test is a private address");
  await expect(fetchBundle(url, outbound)).rejects.toThrow("SOAPSTONE_OUTBOUND_ALLOW");
  expect(seen.requests).toBe(1);
});

test("private addresses are allowed only while loopback alone is served", () => {
  expect(readSettings("127.0.0.1", {}).loopbackOnly).toBe(true);
  expect(readSettings("0.0.0.0", {}).loopbackOnly).toBe(false);
  expect(readSettings("127.0.0.1", { SOAPSTONE_PUBLIC_URL: "https://soap.example" }).loopbackOnly).toBe(false);
});

test.each(["127.0.0.1", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]", "service.test"])(
  "%s is refused",
  async (host) => {
    const seen = await counting();
    const resolve = async () => [{ address: "127.0.0.1", family: 4 }];
    const url = seen.origin.replace("127.0.0.1", host);
    await expect(fetchBundle(url, outboundFor({ allowPrivate: false, resolve }))).rejects.toThrow(/private address/);
    expect(seen.requests).toBe(0);
  },
);

test("a name that resolves to a private address is reached where that is allowed", async () => {
  const { origin } = await counting();
  const outbound = outboundFor({ allowPrivate: true, resolve: async () => [{ address: "127.0.0.1", family: 4 }] });
  const { files } = await fetchBundle(origin.replace("127.0.0.1", "service.test"), outbound);
  expect(Buffer.from(files[0].bytes).toString()).toBe("1");
});

test("neither a private proxy nor a private target of a proxy is allowed, and the machine's proxy is not used", async () => {
  const proxy = await counting();
  const closed = (address) => ({ allowPrivate: false, resolve: async () => [{ address, family: 4 }] });
  const unresolved = outboundFor({ allowPrivate: false, resolve: async () => [] }, { proxy: proxy.origin });
  await expect(fetchBundle("http://service.test/", unresolved)).rejects.toThrow("127.0.0.1 is a private address");
  expect(proxy.requests).toBe(0);
  for (const host of ["service.test", "127.0.0.1", "0x7f.1", "a.localhost", "localhost."]) {
    await expect(outboundFor(closed("127.0.0.1")).guard.checkProxyTarget(host, 80)).rejects.toThrow("private address");
  }
  for (const settings of [{}, { proxy: "" }, { proxy: { username: "a" } }]) {
    expect(outboundFor({ allowPrivate: false }, settings).transport.proxy).toBe(false);
  }
  expect(outboundFor({ allowPrivate: true }).transport.proxy).toBeUndefined();
});

test("a server that others can reach neither imports from nor calls a private address, but its examples answer", async () => {
  const seen = await counting();
  const user = server.user();
  expect((await user.post(PROJECTS, { url: seen.origin })).json.detail).toContain("private address");
  const project = await user.create({ example: "thermometer" });
  const request = { operation: "Convert", data: { degrees: 0, scale: "Celsius" } };
  expect(
    (await user.post(`${project}/call`, { ...request, endpoint: seen.origin })).json.outcome.error.message,
  ).toContain("private address");
  expect(seen.requests).toBe(0);
  expect((await user.post(`${project}/call`, request)).json.outcome.body.kelvin).toBe(273.15);
});

test("every way out obeys the allow list, also on a redirect, and the server's own address opens only its mocks", async () => {
  const closed = await counting();
  let redirects = false;
  const allowed = await remote((_, response) =>
    redirects ? response.writeHead(307, { location: closed.origin }).end() : response.end(ECHO_WSDL),
  );
  // The public URL is one that the policy refuses, as a load balancer's may be.
  const probe = await counting();
  await server.restart({}, { SOAPSTONE_OUTBOUND_ALLOW: new URL(allowed).host, SOAPSTONE_PUBLIC_URL: probe.origin });
  const own = `http://127.0.0.1:${server.port()}`;
  const user = new User(() => own);
  const project = await user.create({ url: allowed });
  redirects = true;
  const request = { operation: "Echo", data: { text: "a" } };
  const call = async (more) => (await user.post(`${project}/call`, { ...request, ...more })).json.outcome;
  const mock = (await user.send("PUT", `${project}/mock/address`)).json.url;
  expect((await call({ endpoint: mock })).body).toBeDefined();
  const saved = await user.post(`${project}/requests`, { name: "a", request: { ...request, endpoint: closed.origin } });
  await user.send("PUT", `${project}/checks/${saved.json.id}`, {});
  await user.send("PATCH", `${project}/mock`, { forward: closed.origin });
  const answers = [
    await user.post(PROJECTS, { url: allowed }),
    await user.post(`${project}/revisions/refresh`, {}),
    await user.post(`${project}/checks/run`, {}),
    await user.post(new URL(mock).pathname, "<a/>"),
    await call({ endpoint: allowed }),
    await call({ endpoint: allowed, settings: { proxy: { url: closed.origin } } }),
    await call({ endpoint: closed.origin, settings: { proxy: { url: allowed } } }),
    await call({ endpoint: `${own}${PROJECTS}` }),
    await call({ endpoint: `${probe.origin}${PROJECTS}` }),
    await call({ endpoint: `${mock}/../..${PROJECTS}` }),
  ];
  for (const [index, answer] of answers.entries()) {
    expect(answer.text ?? answer.error.message, `${index}`).toMatch(
      index === 4 ? /private address|307/ : /private address/,
    );
  }
  const example = await user.create({ example: "thermometer" });
  const converted = await user.post(`${example}/call`, { operation: "Convert", data: { degrees: 0, scale: "Kelvin" } });
  expect([converted.json.outcome.body.kelvin, closed.requests, probe.requests]).toEqual([0, 0, 0]);
});
