import { afterAll, expect, test } from "vitest";
import { Certificates } from "../../../support/certificates.js";
import { caller, listen, listenAsProxy } from "./support.js";

const keys = new Certificates();
afterAll(() => keys.remove());
const ca = keys.text("ca.pem");
const identity = { cert: keys.read("server.pem"), key: keys.read("server.key") };
const secure = (more = {}) => listen(undefined, { ...identity, ...more });
const clientCertificate = { data: keys.read("client.p12").toString("base64"), password: "sesame" };

test("trusts the given authority, or the server's own certificate, and no other", async () => {
  const { url } = await secure();
  expect((await caller(url, { tls: { ca } })()).exchange.timings.tlsMs).toBeGreaterThan(0);
  await caller(url, { tls: { ca: [keys.read("other.pem"), keys.read("server.pem")] } })();
  await expect(caller(url)()).rejects.toThrow(/TLS with localhost.* as tls\.ca \(--cacert\)/);
  await expect(caller(url, { tls: { ca: keys.read("other.pem") } })()).rejects.toThrow("does not hold");
});

test("the switch skips the host name and nothing else", async () => {
  const url = (await secure()).url.replace("localhost", "127.0.0.1");
  await expect(caller(url, { tls: { ca } })()).rejects.toThrow("dangerouslySkipHostNameCheck");
  await caller(url, { tls: { ca, dangerouslySkipHostNameCheck: true } })();
  await caller(url, { tls: { ca, serverName: "localhost" } })();
  await expect(caller(url, { tls: { dangerouslySkipHostNameCheck: true } })()).rejects.toThrow("--cacert");
});

test.each(["TLSv1.2", "TLSv1.3"])("shows a client certificate with its chain, or asks for one, in %s", async (max) => {
  const { url, requests } = await secure({ ca, requestCert: true, maxVersion: max });
  await caller(url, JSON.parse(JSON.stringify({ tls: { ca, clientCertificate } })))();
  expect(requests[0].client.getPeerCertificate().subject.CN).toBe("client");
  await expect(caller(url, { tls: { ca } })()).rejects.toThrow("give it as tls.clientCertificate");
  const stranger = { data: keys.read("other.pem"), key: keys.read("other.key") };
  await expect(caller(url, { tls: { ca, clientCertificate: stranger } })()).rejects.toThrow("the service knows");
});

test("tells of a port without TLS, and reaches an old server only with the switch", async () => {
  await expect(caller((await listen()).url.replace("http", "https"))()).rejects.toThrow("try http://");
  const { url } = await secure({ minVersion: "TLSv1", maxVersion: "TLSv1", ciphers: "DEFAULT:@SECLEVEL=0" });
  await expect(caller(url, { tls: { ca } })()).rejects.toThrow("dangerouslyAllowLegacyTls");
  await caller(url, { tls: { ca, dangerouslyAllowLegacyTls: true } })();
});

test("tunnels through a proxy that speaks TLS, and shows it no client certificate", async () => {
  const proxy = await listenAsProxy({ ...identity, requestCert: true, rejectUnauthorized: false });
  const { url } = await secure({ ca, requestCert: true });
  await caller(url, { proxy: proxy.url, tls: { ca, clientCertificate } })();
  expect(proxy.requests[0].client.getPeerCertificate()).toEqual({});
  await expect(caller(url, { proxy: proxy.url })()).rejects.toThrow(/^The proxy https.*--cacert/);
});
