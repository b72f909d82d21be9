import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { GeneratedPackage } from "../support/generated-package.js";
import { makeIdentity } from "../unit/runtime/security/keys.js";
import { generateBindings } from "./support/bindings.js";
import { requireStack, type Stack, startStack } from "./support/stack.js";

const run = promisify(execFile);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const JARS = ["wss4j", "xmlsec", "commons-logging", "commons-codec", "slf4j-api", "slf4j-nop"].map(
  (name) => `/usr/share/java/${name}.jar`,
);
const REFERENCES = ["binarySecurityToken", "issuerSerial", "subjectKeyIdentifier", "thumbprint"];
const [client, service, stranger] = ["client", "service", "stranger"].map((name) => makeIdentity(name));
const { certificate } = service.pem;
const verify = { certificates: [certificate] };
const user = { username: "ann", password: "sésame <&>" };
const text = 'a <b> & "c"\r\n\t\u0085\u2028 é 𝄞';
let bindings: GeneratedPackage;
let core: Awaited<ReturnType<GeneratedPackage["load"]>>;
let wsSecurity: typeof import("../../lib/runtime/security/index.js").wsSecurity;
let wss4j: Stack;

beforeAll(async () => {
  requireStack("libwss4j-java", "ls", ...JARS);
  requireStack("xmlsec1", "xmlsec1", "--version");
  bindings = await generateBindings(here("../unit/runtime/security/vault.wsdl"));
  const { folder } = bindings;
  bindings.write("client.pem", client.pem.certificate);
  bindings.write("service.p12", Buffer.from(service.keyStore, "base64"));
  const java = ["java", "-cp", JARS.join(delimiter), here("wss4j/Vault.java")] as const;
  wss4j = await startStack((host, port) => [...java, host, String(port), folder]);
  core = await bindings.load();
  const { exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  ({ wsSecurity } = await import(/* @vite-ignore */ pathToFileURL(join(folder, exports["./security"].default)).href));
}, 180_000);

afterAll(async () => {
  await wss4j?.stop();
  bindings?.remove();
});

describe.each(["Vault11", "Vault12"])("WSS4J, %s", (port) => {
  const keep = (settings, query = "", { file = undefined, ...options } = {}) =>
    core
      .createClient(core.VaultService, {
        port,
        endpoint: `${wss4j.url}/${query && `?${query}`}`,
        envelopeHooks: [wsSecurity(settings)],
      })
      .Keep.withResponse({ text, file }, options);
  const found = async (settings, options = {}) => (await keep(settings, "", options)).body.found;

  test.each([{}, { nonce: true, created: true }, { passwordType: "digest" }, { nonce: true }])(
    "UsernameToken %o, from the core entry",
    async (form) => {
      const hook = (password) => [core.wsSecurity({ usernameToken: { ...user, ...form, password }, timestamp: true })];
      expect(await found({}, { envelopeHooks: hook(user.password) })).toBe("timestamp user:ann");
      await expect(found({}, { envelopeHooks: hook("wrong") })).rejects.toThrow("could not be authenticated");
    },
  );

  test.each(REFERENCES)("signatures and encryption both ways, by %s", async (reference) => {
    const settings = {
      timestamp: true,
      sign: { ...client.pem, reference },
      encrypt: { certificate, reference },
      verify,
    };
    const { body, headers, warnings } = await keep(settings, `steps=timestamp,sign,encrypt&reference=${reference}`);
    expect(body).toMatchObject({ text, found: "encrypted:Body signed:Body signed:Timestamp timestamp" });
    expect({ headers, warnings }).toEqual({ headers: { Ticket: "signed" }, warnings: [] });
  });

  test("signs the token, addressing and chosen headers, from a key store", async () => {
    const sign = { keyStore: client.keyStore, password: "store", headers: ["{urn:vault}Ticket"] };
    const options = { addressing: true, soapHeaders: { Ticket: "t" }, mustUnderstand: ["Ticket"] };
    const parts = ["Action", "Body", "MessageID", "ReplyTo", "Ticket", "To", "UsernameToken"];
    expect(await found({ usernameToken: user, sign }, options)).toBe(
      `${parts.map((part) => `signed:${part}`).join(" ")} user:ann`,
    );
  });

  test.each(["aes128-cbc", "aes256-cbc", "aes128-gcm", "aes256-gcm", "tripledes-cbc"])(
    "%s in either order",
    async (cipher) => {
      for (const [beforeSigning, steps] of [
        [false, "sign,encrypt"],
        [true, "encrypt,sign"],
      ]) {
        const settings = {
          sign: client.pem,
          encrypt: { certificate, cipher, beforeSigning },
          verify,
          decrypt: { required: true },
        };
        const { body, exchange } = await keep(settings, `steps=${steps}&cipher=${cipher}`);
        expect(body).toMatchObject({ text, found: "encrypted:Body signed:Body" });
        for (const message of [exchange.request, exchange.response])
          expect(Buffer.from(message.body).includes("𝄞")).toBe(false);
      }
    },
  );

  test("an encrypted signature and header, and a signed token reference", async () => {
    const { body, headers } = await keep(
      { verify, decrypt: client.pem },
      "steps=timestamp,sign,encryptAll&strTransform=1",
    );
    expect([body.text, headers]).toEqual([text, { Ticket: "signed" }]);
  });

  test("SHA-1 only on request, and RSA-1_5 only outwards", async () => {
    await expect(keep({ verify }, "steps=sign&sha1=1")).rejects.toThrow("verify.allowSha1");
    expect((await keep({ sign: { ...client.pem, digest: "sha1" }, verify }, "steps=sign&sha1=1")).body.found).toBe(
      "signed:Body",
    );
    expect(await found({ encrypt: { certificate, keyTransport: "rsa-1_5" } })).toBe("encrypted:Body");
    await expect(keep({ decrypt: client.pem }, "steps=encrypt&transport=rsa-1_5")).rejects.toThrow(
      "Ask the service for RSA-OAEP",
    );
  });

  test.each([false, true])("MTOM, encrypted: %s", async (encrypted) => {
    const file = new Uint8Array(randomBytes(100_000));
    const settings = { sign: client.pem, verify, ...(encrypted && { encrypt: { certificate } }) };
    const { body, exchange } = await keep(settings, "steps=sign", { file, mtom: true });
    expect(Buffer.compare(body.file, file)).toBe(0);
    expect(body.found).toContain("signed:Body");
    expect(Buffer.from(exchange.request.body).includes(Buffer.from(file))).toBe(!encrypted);
  });

  test("each side refuses a tampered message and a stranger", async () => {
    const change = (xml) => xml.replace("𝄞", "x").replace("&#119070;", "x");
    await expect(keep({ sign: client.pem }, "", { envelopeHooks: [{ outgoing: change }] })).rejects.toThrow(
      "signature or decryption was invalid",
    );
    await expect(keep({ sign: stranger.pem })).rejects.toMatchObject({ kind: "fault" });
    await expect(keep({ verify }, "steps=sign", { envelopeHooks: [{ incoming: change }] })).rejects.toThrow(
      "Body was changed",
    );
    await expect(keep({ verify: { certificates: [stranger.pem.certificate] } }, "steps=sign")).rejects.toThrow(
      "CN=service",
    );
    await expect(keep({ verify }, "steps=timestamp,sign&ttl=-120")).rejects.toThrow(/expired|Timestamp/);
  });

  test.each(["sha1", "sha256", "sha384", "sha512"])(
    "xmlsec1 accepts a %s signature, until it is changed",
    async (digest) => {
      const envelopeHooks = [wsSecurity({ timestamp: true, sign: { ...client.pem, digest } })];
      const xml = await core.createClient(core.VaultService, { port, envelopeHooks }).Keep.buildEnvelope({ text });
      const check = (content) => {
        bindings.write("signed.xml", content);
        const ids = ["--id-attr:Id", "Body", "--id-attr:Id", "Timestamp"];
        return run("xmlsec1", ["--verify", "--pubkey-cert-pem", "client.pem", ...ids, "signed.xml"], {
          cwd: bindings.folder,
        });
      };
      expect((await check(xml)).stderr).toContain("OK");
      await expect(check(xml.replace("𝄞", "x"))).rejects.toThrow(/FAIL/);
    },
  );
});
