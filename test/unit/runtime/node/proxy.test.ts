import { inspect } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { UsageError } from "../../../../lib/runtime/errors.js";
import { proxyChooser } from "../../../../lib/runtime/node/proxy/choose.js";
import { caller, failure, listen, listenAsProxy } from "./support.js";

const choose = (environment, host, secure = false) => proxyChooser(undefined, environment)({ host, port: 80, secure });

test("takes the proxy from the usual variables", async () => {
  const environment = { http_proxy: "a.test:1", HTTP_PROXY: "b.test:1", ALL_PROXY: "socks5h://u:p%40@c.test" };
  expect(choose(environment, "x.test").host).toBe("a.test");
  expect(choose(environment, "x.test", true)).toMatchObject({ scheme: "socks5", port: 1080, password: "p@" });
  expect(() => choose({ HTTP_PROXY: "ftp://u:s3cret@a.test" }, "x.test")).toThrow(/^HTTP_PROXY is not(?!.*s3cret)/);
  const proxy = await listenAsProxy();
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv("http_proxy", proxy.url).stubEnv("no_proxy", "else.test");
  await caller("http://service.test/a?b", {}, { checkAddress() {}, checkProxyTarget() {}, resolve: async () => [] })();
  expect(proxy.requests[0]).toMatchObject({ url: "http://service.test/a?b", headers: { host: "service.test" } });
});

test.each([
  ["*", "a.test", true],
  ["b.test, A.test", "x.a.test", true],
  [".a.test", "a.test", true],
  ["*.a.test", "x.a.test", true],
  ["a.test", "data.test", false],
  ["a.test:80", "a.test", true],
  ["a.test:81", "a.test", false],
  ["10.0.0.0/8", "10.2.3.4", true],
  ["3.4,10.0.0.0/99,10.0.0.0/16", "10.2.3.4", false],
  ["[fd00::1]:80", "fd00::1", true],
  ["fd00::/8", "fd00::1", true],
  ["", "localhost", true],
  ["", "127.0.0.2", true],
])("NO_PROXY=%s exempts %s: %s", (NO_PROXY, host, exempt) => {
  expect(choose({ http_proxy: "p.test", NO_PROXY }, host) === undefined).toBe(exempt);
});

test("the proxy's credentials stay out of a tunnel", async () => {
  const [proxy, service] = [await listenAsProxy(), await listen()];
  await caller(service.url, { proxy: { url: proxy.url, username: "u", password: "p", tunnel: true } })();
  expect(proxy.requests[0].headers["proxy-authorization"]).toBe(`Basic ${btoa("u:p")}`);
  expect(service.requests[0].headers["proxy-authorization"]).toBeUndefined();
});

test.each(["http", "socks5"])("names a %s proxy that hangs up, but not its password", async (scheme) => {
  const { server, port, url } = await listen();
  server.on("connection", (socket) => socket.destroy());
  const error = await failure(
    caller(url, { proxy: { url: `${scheme}://u:s3cret@127.0.0.1:${port}`, tunnel: true } })(),
  );
  expect(error.message).toContain(`The proxy ${scheme}://127.0.0.1:${port} could not be used`);
  expect(inspect(error, { depth: 9 })).not.toContain("s3cret");
});

test("a guard sees every address and every proxy target, and its refusal stops the connection", async () => {
  const [proxy, service] = [await listenAsProxy(), await listen()];
  const seen = [];
  const resolve = async () => [{ address: "127.0.0.1", family: 4 }];
  const note = (...words) => void seen.push(words.join(" "));
  const noting = { resolve, checkAddress: note, checkProxyTarget: note };
  const refuse = () => {
    throw new UsageError("Refused");
  };
  const settings = { proxy: `proxy.test:${proxy.port}` };
  for (const check of ["checkAddress", "checkProxyTarget"]) {
    await expect(caller(service.url, settings, { ...noting, [check]: refuse })()).rejects.toThrow(/^Refused$/);
  }
  await expect(caller(service.url, {}, { ...noting, checkAddress: refuse })()).rejects.toThrow(/^Refused$/);
  expect([...proxy.sockets, ...service.sockets]).toEqual([]);
  seen.length = 0;
  await caller(service.url, settings, noting)();
  expect(seen).toEqual([`127.0.0.1 ${service.port}`, `127.0.0.1 proxy.test ${proxy.port}`]);
});
