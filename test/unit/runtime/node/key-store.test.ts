import { afterAll, expect, test } from "vitest";
import { readCertificates, readKeyStore } from "../../../../lib/runtime/node/index.js";
import { Certificates } from "../../../support/certificates.js";

const keys = new Certificates();
afterAll(() => keys.remove());
const client = { key: keys.text("client.key"), certificates: [keys.text("client.pem"), keys.text("issuer.pem")] };

test.each([
  ["", "sesame"],
  ["", "Zürich€"],
  ["", ""],
  ["-legacy", "sesame"],
  ["-legacy", "Zürich€"],
  ["-legacy", ""],
  ["-legacy -descert", "sesame"],
  ["-certpbe NONE -keypbe AES-128-CBC", "sesame"],
])("reads PKCS#12 written with %j and the password %j", async (flags, password) => {
  keys.openssl(
    `pkcs12 -export ${flags} -in client.pem -inkey client.key -certfile issuer.pem -out a.p12 -passout pass:${password}`,
  );
  const data = keys.read("a.p12");
  expect(await readKeyStore({ data, password })).toEqual(client);
  await expect(readKeyStore({ data, password: "wrong" })).rejects.toThrow("does not open with that password");
  await expect(readKeyStore({ data: data.subarray(0, 300), password })).rejects.toThrow("damaged");
});

test("reads PEM in any order, as people keep it", async () => {
  const pem = keys.text("issuer.pem") + keys.text("other.pem") + client.key + keys.text("client.pem");
  const forms = [pem.replaceAll("\n", "\r\n"), pem.replaceAll("\n", "\\n"), pem.replace(/^/gm, "  ")];
  for (const data of [...forms, Buffer.from(`\ufeff${pem}`, "utf16le")]) {
    expect(await readKeyStore({ data })).toEqual(client);
  }
});

test.each(["pkcs8 -topk8", "rsa -traditional -aes256"])(
  "reads a key that `%s` encrypted, beside DER",
  async (words) => {
    keys.openssl(`${words} -in server.key -out locked.key -passout pass:sesame`);
    keys.openssl("x509 -in server.pem -outform der -out server.der");
    const source = { data: keys.read("server.der"), key: keys.read("locked.key") };
    expect((await readKeyStore({ ...source, password: "sesame" })).key).toBe(keys.text("server.key"));
    await expect(readKeyStore(source)).rejects.toThrow("Give its password");
  },
);

test("says what is wrong with the material", async () => {
  const data = keys.read("client.pem");
  await expect(readKeyStore({ data })).rejects.toThrow("no private key");
  await expect(readKeyStore({ data, key: keys.read("other.key") })).rejects.toThrow("belong together");
  await expect(readCertificates("certs/ca.pem")).rejects.toThrow("not its path");
  await expect(readCertificates(client.key)).rejects.toThrow("no certificate");
  const store = { data: keys.read("client.p12"), password: "sesame", alias: "me" };
  await expect(readKeyStore(store)).rejects.toThrow('has no key "me". Choose an alias: client.');
});
