import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { compile } from "../../lib/index.js";
import { Certificates } from "../support/certificates.js";
import { NTLM, NTLM_USER, startApache } from "./support/apache.js";
import { generateBindings } from "./support/bindings.js";
import { startPhp } from "./support/php.js";
import { PROXY_USER, startMicrosocks, startTinyproxy } from "./support/proxies.js";
import { requireStack } from "./support/stack.js";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const entry = {
  id: 9007199254740993n,
  amount: "1.10",
  booked: "2024-02-29T23:59:59Z",
  memo: null,
  receipt: Uint8Array.of(1),
  tag: ["a"],
};
const auth = { ntlm: NTLM_USER };
const rig = {};
const stacks = [];

async function started(starting) {
  stacks.push(await starting);
  return stacks.at(-1);
}

beforeAll(async () => {
  requireStack("openssl", "openssl", "version");
  const keys = new Certificates();
  rig.keys = keys;
  const php = await started(startPhp(here("php/ledger.php")));
  rig.plain = await started(startApache(php, NTLM));
  const mutual = `SSLEngine on\nSSLCertificateFile ${keys.path("server.pem")}\nSSLCertificateKeyFile ${keys.path("server.key")}
SSLCACertificateFile ${keys.path("ca.pem")}\nSSLVerifyClient require\nSSLVerifyDepth 2\n${NTLM}`;
  rig.secure = (await started(startApache(php, mutual))).url.replace("http://127.0.0.1", "https://localhost");
  rig.tls = { ca: keys.read("ca.pem"), clientCertificate: { data: keys.read("client.p12"), password: "sesame" } };
  rig.tinyproxy = await started(startTinyproxy(keys.folder));
  rig.microsocks = await started(startMicrosocks());
  rig.bindings = await generateBindings(here("php/ledger.wsdl"));
  rig.api = await rig.bindings.load();
  rig.node = await import(pathToFileURL(join(rig.bindings.folder, "dist/runtime/node/index.js")).href);
});

afterAll(async () => {
  await Promise.all(stacks.map((stack) => stack.stop()));
  rig.bindings?.remove();
  rig.keys?.remove();
});

function poster(endpoint, settings, guard = undefined) {
  const client = rig.api.createClient(rig.api.LedgerService, {
    endpoint,
    transport: rig.node.nodeTransport(settings, guard),
  });
  return async (name = "Mill") => {
    const { body, exchange } = await client.Post.withResponse({ entry, payee: { name } });
    expect(body).toMatchObject({ entry, payee: { name } });
    return exchange;
  };
}

describe("Apache with NTLM", () => {
  test("signs a connection in once, and sends each body once", async () => {
    const post = poster(`${rig.plain.url}/ntlm`, { auth });
    const { request } = await post();
    await post();
    const sent = `200 ${request.body.length}`;
    await vi.waitFor(() => expect(rig.plain.log()).toEqual(["401 0", sent, sent]));
    expect(request.headers.authorization).toBe("***");
  });

  test("serves calls at once, each on its own connection", async () => {
    const post = poster(`${rig.plain.url}/ntlm`, {
      auth: { ntlm: { ...NTLM_USER, username: "miller", domain: "WORKS" } },
    });
    for (const round of "ab") await Promise.all([..."12345678"].map((digit) => post(round + digit)));
  });

  test("refuses a wrong password, and none", async () => {
    for (const settings of [{ auth: { ntlm: { ...NTLM_USER, password: "wrong" } } }, {}]) {
      await expect(poster(`${rig.plain.url}/ntlm`, settings)()).rejects.toMatchObject({ status: 401 });
    }
  });
});

describe("Apache with mutual TLS", () => {
  test("takes PEM and PKCS#12, and refuses a client with neither", async () => {
    const { keys, tls } = rig;
    const clientCertificate = { data: keys.text("client.pem") + keys.text("issuer.pem"), key: keys.text("client.key") };
    await poster(rig.secure, { tls })();
    await poster(rig.secure, { tls: { ...tls, clientCertificate } })();
    await expect(poster(rig.secure, { tls: { ca: tls.ca } })()).rejects.toThrow("tls.clientCertificate (--cert)");
  });

  test.each(["JKS", "PKCS12"])("takes a %s store that keytool wrote, as key store and as trust store", async (type) => {
    requireStack("default-jdk-headless", "which", "keytool");
    const store = `-keystore ${type} -storetype ${type} -storepass changeit -noprompt`;
    const keyPassword = type === "JKS" ? "Zurich-1" : "changeit";
    const source = "-srckeystore client.p12 -srcstorepass sesame -srcalias client";
    rig.keys.run(
      "keytool",
      `-importkeystore ${source} ${store.replace(/-(key)?store/g, "-dest$1store")} -destkeypass ${keyPassword}`,
    );
    rig.keys.run("keytool", `-importcert -alias ca -file ca.pem ${store}`);
    rig.keys.run("keytool", `-genkeypair -alias spare -keyalg RSA -dname CN=spare -keypass changeit ${store}`);
    const ca = { data: rig.keys.read(type), password: "changeit" };
    const using = (more) => poster(rig.secure, { tls: { ca, clientCertificate: { ...ca, keyPassword, ...more } } })();
    await using({ alias: "Client" });
    await expect(using({})).rejects.toThrow(/several keys.*spare/);
    await expect(using({ alias: "client", password: "wrong" })).rejects.toThrow("Check the password");
    await expect(using({ alias: "client", keyPassword: "wrong" })).rejects.toThrow("password");
  });
});

describe.each(["tinyproxy", "microsocks"])("through %s", (name) => {
  const proxy = (user = PROXY_USER) => ({ url: rig[name].url, ...user });
  // Only the proxy may resolve the service's name.
  const guard = { checkAddress() {}, checkProxyTarget() {}, resolve: async () => [] };

  test("plain HTTP, NTLM, and NTLM under mutual TLS", async () => {
    const plain = rig.plain.url.replace("127.0.0.1", "localhost");
    await poster(plain, { proxy: proxy() }, guard)();
    await poster(`${plain}/ntlm`, { proxy: proxy(), auth }, guard)();
    const post = poster(`${rig.secure}/ntlm`, { proxy: proxy(), auth, tls: rig.tls }, guard);
    await post();
    expect((await post()).timings.reusedConnection).toBe(true);
  });

  test("fetches the WSDL with the same settings", async () => {
    const contract = await compile([`${rig.secure}/ntlm?wsdl`], { transport: { proxy: proxy(), auth, tls: rig.tls } });
    expect(contract.diagnostics).toEqual([]);
    expect(contract.operations.map((operation) => operation.name)).toEqual(["Post"]);
  });

  test("says that the proxy's credentials are missing or wrong", async () => {
    await expect(poster(rig.plain.url, { proxy: proxy({}) })()).rejects.toThrow("wants credentials");
    const wrong = { proxy: proxy({ ...PROXY_USER, password: "wrong" }), tls: rig.tls };
    await expect(poster(rig.secure, wrong)()).rejects.toThrow("refused the credentials");
  });
});
