import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { wsSecurity } from "../../lib/runtime/security/index.js";
import { DS, DS_MORE, EXCLUSIVE_C14N, INCLUSIVE_C14N, WSSE, WSU, XENC } from "../../lib/runtime/security/names.js";
import { keepWith } from "../unit/runtime/security/support.js";
import { requireStack } from "./support/stack.js";

const cwd = mkdtempSync(join(tmpdir(), "soapstone-xmlsec-"));
const run = (command, args) => execFileSync(command, args.split(" "), { cwd, encoding: "utf8", stdio: "pipe" });
const read = (name) => readFileSync(join(cwd, name), "utf8");
const write = (name, text) => writeFileSync(join(cwd, name), text);

/** What canonical forms differ on: inherited, default and unused namespaces, attribute order, comments and line ends. */
const envelope = (
  header,
) => `<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/" xmlns:Z="urn:a" xmlns:a="urn:ab"
  xmlns:u="${WSU}" xml:lang="nl"><Header>${header}</Header>
  <Body u:Id="body" a:a="1" Z:z="&#10;"><KeepResponse xmlns="urn:vault"><text>a<!-- b --><![CDATA[<c>]]>&#13;\r\n\u2028</text>
  <extra xmlns="" xmlns:Z="urn:other" Z:b="" a:b=""/></KeepResponse></Body></Envelope>`;

beforeAll(() => {
  requireStack("xmlsec1", "xmlsec1", "--version");
  requireStack("openssl", "openssl", "version");
  for (const [name, kind] of [
    ["rsa", "rsa:2048"],
    ["ecdsa", "ec -pkeyopt ec_paramgen_curve:P-256"],
  ]) {
    run("openssl", `req -x509 -newkey ${kind} -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.pem`);
  }
});

afterAll(() => rmSync(cwd, { recursive: true, force: true }));

describe.each(["rsa", "ecdsa"])("xmlsec1, %s", (kind) => {
  test.each([
    [EXCLUSIVE_C14N, ""],
    [EXCLUSIVE_C14N, `<InclusiveNamespaces xmlns="${EXCLUSIVE_C14N}" PrefixList="#default Z a"/>`],
    [`${EXCLUSIVE_C14N}WithComments`, ""],
    [INCLUSIVE_C14N, ""],
  ])("its signature over %s %s is verified", async (algorithm, prefixes) => {
    const method = (name) => `<d:${name} Algorithm="${algorithm}">${prefixes}</d:${name}>`;
    write(
      "template.xml",
      envelope(`<o:Security xmlns:o="${WSSE}"><d:Signature xmlns:d="${DS}"><d:SignedInfo>
      ${method("CanonicalizationMethod")}<d:SignatureMethod Algorithm="${DS_MORE}${kind}-sha256"/>
      <d:Reference URI="#body"><d:Transforms>${method("Transform")}</d:Transforms><d:DigestMethod Algorithm="${XENC}sha256"/>
      <d:DigestValue/></d:Reference></d:SignedInfo><d:SignatureValue/></d:Signature></o:Security>`),
    );
    const reply = run("xmlsec1", `--sign --privkey-pem ${kind}.key --id-attr:Id Body template.xml`);
    const hook = wsSecurity({ verify: { certificates: [read(`${kind}.pem`)] } });
    expect((await keepWith(hook, reply)({ text: "" })).text).toBe("a<c>\r\n\u2028");
  });

  test("it verifies the signature of a raw envelope", async () => {
    const sign = { key: read(`${kind}.key`), certificate: read(`${kind}.pem`) };
    write("signed.xml", await wsSecurity({ sign }).outgoing(envelope("")));
    expect(() => run("xmlsec1", `--verify --pubkey-cert-pem ${kind}.pem --id-attr:Id Body signed.xml`)).not.toThrow();
  });
});
