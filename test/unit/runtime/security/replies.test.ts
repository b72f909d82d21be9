import { afterEach, describe, expect, test, vi } from "vitest";
import { SoapstoneError } from "../../../../lib/runtime/index.js";
import { SecurityError, wsSecurity } from "../../../../lib/runtime/security/index.js";
import { makeIdentity } from "./keys.js";
import { envelope, keepWith, result } from "./support.js";

const [client, service] = ["client", "service"].map((name) => makeIdentity(name).pem);
const certificates = [service.certificate];
const HEADERS = "<v:Ticket>signed</v:Ticket><v:Advert>unsigned</v:Advert>";
const FAULT = "<s:Fault><faultcode>s:Client</faultcode><faultstring>Who are you?</faultstring></s:Fault>";
const protect = (settings = {}, body = result("10")) =>
  wsSecurity({ timestamp: true, sign: { ...service, headers: ["Ticket"] }, ...settings }).outgoing(
    envelope(body, HEADERS),
  );
const receive = (reply, verify = {}, settings = {}) =>
  keepWith(wsSecurity({ verify: { certificates, ...verify }, ...settings }), reply).withResponse({ text: "t" });
const signed = await protect();
const part = (name) => new RegExp(`<${name}[ >].*</${name}>`).exec(signed)[0];
const body = part("s:Body");
const hide = (xml, element) => xml.replace("</s:Header>", `<v:Hidden>${element}</v:Hidden></s:Header>`);

afterEach(() => vi.useRealTimers());

describe("verification", () => {
  test("gives the signed Body and headers, and nothing else", async () => {
    const reply = await receive(signed.replace("<s:Header>", "<s:Header><v:Ticket>forged</v:Ticket>"));
    expect([reply.body, reply.headers, reply.warnings]).toEqual([{ text: "10" }, { Ticket: "signed" }, []]);
    expect((await receive(signed, { allowUnsignedHeaders: true })).headers.$any).toMatchObject([
      { name: "{urn:vault}Advert" },
    ]);
  });

  test("a comment cannot cut a value short", async () => {
    expect((await receive(signed.replace(">10<", ">1<!---->0<![CDATA[]]><"))).body).toEqual({ text: "10" });
  });

  test.each([
    ["a changed Body", signed.replace(">10<", ">99<"), "Body was changed"],
    ["a changed header", signed.replace(">signed<", ">other<"), "Ticket was changed"],
    ["a removed header", signed.replace(part("v:Ticket"), ""), "no element of the reply"],
    ["a hidden header", hide(signed.replace(part("v:Ticket"), ""), part("v:Ticket")), "Ticket has been moved"],
    [
      "a hidden Timestamp",
      hide(signed.replace(part("wsu:Timestamp"), ""), part("wsu:Timestamp")),
      "Timestamp has been moved",
    ],
    ["a moved Body", hide(signed.replace(body, `<s:Body>${result("99")}</s:Body>`), body), "does not cover its Body"],
    ["a repeated ID", hide(signed.replace(">10<", ">99<"), body), "Two elements of the reply have the ID"],
    ["a second Body", signed.replace(body, `${body}<s:Body>${result("99")}</s:Body>`), "two Bodies"],
    ["a changed digest", signed.replace(/<ds:DigestValue>/, "$&AAAA"), "forged or damaged"],
    ["an HMAC", signed.replace("rsa-sha256", "hmac-sha256"), "RSA or ECDSA"],
    ["no signature", envelope(result("99")), "is not signed"],
    ["an unsigned fault", envelope(FAULT), '"Who are you?". Set verify.allowUnsignedFaults'],
  ])("refuses %s", async (_name, reply, message) => {
    const error = await receive(reply).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SecurityError);
    expect(error).toBeInstanceOf(SoapstoneError);
    expect(error).toMatchObject({
      kind: "security",
      message: expect.stringContaining(message),
      exchange: { response: { status: 200 } },
    });
  });

  test("refuses a stranger, an expired certificate and a signature without the Body", async () => {
    await expect(receive(await protect({ sign: client }))).rejects.toThrow(/untrusted signer.*CN=client/);
    const old = makeIdentity("old", new Date(Date.now() - 86_400_000)).pem;
    await expect(receive(await protect({ sign: old }), { certificates: [old.certificate] })).rejects.toThrow(
      "current one",
    );
    await expect(receive(await protect({ sign: { ...service, parts: ["Timestamp"] } }))).rejects.toThrow(
      "does not cover its Body",
    );
  });

  test("a fault comes through when it is signed, or when unsigned ones are allowed", async () => {
    await expect(receive(await protect({}, FAULT))).rejects.toMatchObject({ kind: "fault", reason: "Who are you?" });
    const error = await receive(envelope(FAULT, HEADERS), { allowUnsignedFaults: true }).catch((thrown) => thrown);
    expect([error.kind, error.headers]).toEqual(["fault", {}]);
    await expect(receive(envelope(result("99")), { allowUnsignedFaults: true })).rejects.toThrow("is not signed");
  });

  test("a Timestamp must be current, and signed where one is required", async () => {
    await expect(
      receive(await protect({ sign: { ...service, parts: ["Body"] } }), { requireTimestamp: true }),
    ).rejects.toThrow("no signed Timestamp");
    const now = Date.now();
    vi.useFakeTimers({ toFake: ["Date"], now: now + 400_000 });
    await expect(receive(signed)).rejects.toThrow("Timestamp expired");
    expect((await receive(signed, { clockSkewSeconds: 600, requireTimestamp: true })).body).toEqual({ text: "10" });
    vi.setSystemTime(now - 400_000);
    await expect(receive(signed)).rejects.toThrow("from the future");
  });

  test("a reference to an attachment is not its content", async () => {
    const reply = await protect({}, result("cid:scan@example.test"));
    await expect(receive(reply)).rejects.toThrow("allowUnsignedAttachments");
    expect((await receive(reply, { allowUnsignedAttachments: true })).body.text).toBe("cid:scan@example.test");
  });
});

describe("decryption", () => {
  const { certificate } = client;

  test.each([false, true])("with RSA-OAEP over SHA-256, before signing: %s", async (beforeSigning) => {
    const reply = await protect({ encrypt: { certificate, beforeSigning, keyTransport: "rsa-oaep-sha256" } });
    expect(reply).not.toContain("KeepResponse");
    expect((await receive(reply, {}, { sign: client })).body).toEqual({ text: "10" });
    await expect(receive(reply)).rejects.toThrow("Give your private key in the decrypt setting");
  });

  test.each(["aes256-gcm", "aes256-cbc"])("%s: a wrong key and changed data fail alike", async (cipher) => {
    const reply = await protect({ encrypt: { certificate, cipher } });
    const changed = reply.replace(
      /(<s:Body.*<xenc:CipherValue>)(.)/,
      (_all, before, first) => before + (first === "A" ? "B" : "A"),
    );
    const failure = (xml, decrypt) => receive(xml, {}, { decrypt }).catch(({ message }) => message);
    expect(await failure(reply, service)).toContain("cannot be decrypted");
    expect(await failure(changed, client)).toBe(await failure(reply, service));
  });

  test("a plain Body is refused only where encryption is required", async () => {
    expect((await receive(signed, {}, { decrypt: client })).body).toEqual({ text: "10" });
    await expect(receive(signed, {}, { decrypt: { ...client, required: true } })).rejects.toThrow("not encrypted");
  });
});

test.each([
  [{ verfy: { certificates } }, 'Did you mean "verify"?'],
  [{ verify: { certificates: [] } }, "verify.certificates is empty"],
  [{ verify: { certificates: ["./service.pem"] } }, "not its path"],
  [{ sign: { ...client, parts: ["body"] } }, "sign.parts must be one of"],
  [{ sign: { key: client.key, certificate: service.certificate } }, "no certificate for its private key"],
  [{ decrypt: {} }, "decrypt needs a keyStore"],
])("settings that cannot work are refused before anything is sent: %#", async (settings, message) => {
  const fetch = vi.fn();
  const call = async () => keepWith(wsSecurity(settings), "", { fetch })({ text: "t" });
  await expect(call()).rejects.toMatchObject({ kind: "usage", message: expect.stringContaining(message) });
  expect(fetch).not.toHaveBeenCalled();
});
