import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { Certificates } from "../../support/certificates.js";
import { listen, listenAsProxy, STORED } from "../runtime/node/support.js";
import { DEPOT } from "../runtime/soap/support.js";
import { soapstone } from "./support.js";

const keys = new Certificates();
afterAll(() => keys.remove());
const run = (words) => soapstone(`${words} --json`.split(" "), { cwd: keys.folder });
const call = (url, words) =>
  soapstone(["call", DEPOT, ...`Store -d {"id":7} --endpoint ${url} ${words} --json`.split(" ")]);

test("the same flags serve the WSDL and the call, with secrets from a file and the environment", async () => {
  const tls = {
    cert: keys.read("server.pem"),
    key: keys.read("server.key"),
    ca: keys.read("ca.pem"),
    requestCert: true,
  };
  const { url, requests } = await listen(
    (request, response) => response.end(request.method === "GET" ? readFileSync(DEPOT) : STORED),
    tls,
  );
  const proxy = await listenAsProxy();
  writeFileSync(keys.path("user"), "\ufeffann:s3:cret\r\n");
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv("SOAPSTONE_PASS", "sesame");
  const flags = `--cacert ca.pem --cert client.p12 -u @user -x ${proxy.url} -U p:q`;
  const { json, stderr } = await run(
    `call ${url}/?wsdl Store -d {"id":7} --endpoint ${url} -v --compressed --compress-request ${flags}`,
  );
  expect(json.body).toEqual({ id: 7 });
  expect(gunzipSync(requests[1].body).toString()).toContain("Store");
  expect(stderr).not.toContain(btoa("ann:s3:cret"));
  expect((await run(`inspect ${url}/?wsdl ${flags}`)).status).toBe(0);
  expect(requests.map(({ headers }) => headers.authorization)).toEqual(Array(3).fill(`Basic ${btoa("ann:s3:cret")}`));
  expect(proxy.requests.map(({ headers }) => headers["proxy-authorization"])).toEqual(
    Array(3).fill(`Basic ${btoa("p:q")}`),
  );
  expect(await call(url, "--compressed")).toMatchObject({
    status: 3,
    json: { error: { message: expect.stringContaining("--cacert") } },
  });
});

test("sends a token and cookies, past a proxy that is ruled out", async () => {
  const [{ url, requests }, proxy] = [await listen(), await listenAsProxy()];
  await call(url, `--bearer @@t -b a=1 --no-compressed -x ${proxy.url} --noproxy *`);
  expect(requests[0].headers).toMatchObject({
    authorization: "Bearer @t",
    cookie: "a=1",
    "accept-encoding": "identity",
  });
  expect(proxy.sockets).toEqual([]);
});

test.each([
  ["--ntlm", "needs --user"],
  ["-u ann", "no password"],
  ["-u a:b --bearer c", "not both"],
  ["--bearer @s3cret", "write @@"],
  ["--cert gone.pem", "does not exist"],
])("refuses %s before it connects", async (words, message) => {
  const { url, sockets } = await listen();
  const { status, json } = await call(url, words);
  expect([status, json.error.message, sockets]).toEqual([2, expect.stringContaining(message), []]);
  expect(json.error.message).not.toContain("s3cret");
});
