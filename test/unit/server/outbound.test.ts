import { expect, test } from "vitest";
import { fetchBundle } from "../../../lib/compiler/bundle/fetch.js";
import { isPublicAddress } from "../../../lib/server/outbound/addresses.js";
import { outboundFor } from "../../../lib/server/outbound/policy.js";
import { readSettings } from "../../../lib/server/settings.js";
import { PROJECTS, remote, testServer } from "./support/server.js";

const server = testServer({ loopbackOnly: false });

async function counting() {
  const seen = { requests: 0, origin: "" };
  seen.origin = await remote((_, response) => response.end(String(++seen.requests)));
  return seen;
}

test("addresses are told apart", () => {
  const closed = [
    "127.0.0.1",
    "10.1.2.3",
    "172.16.0.1",
    "192.168.1.1",
    "169.254.1.1",
    "100.64.0.1",
    "0.0.0.0",
    "::1",
    "::",
    "fd00::1",
    "fe80::1",
    "::ffff:10.0.0.1",
    "64:ff9b::a00:1",
    "2002:a00:1::",
  ];
  expect(closed.filter(isPublicAddress)).toEqual([]);
  expect(["172.32.0.1", "2a00::1"].map(isPublicAddress)).toEqual([true, true]);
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
  for (const host of ["service.test", "127.0.0.1", "a.localhost"]) {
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
