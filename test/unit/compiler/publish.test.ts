import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { compile, createHandler } from "../../../lib/index.js";
import { GeneratedPackage } from "../../support/generated-package.js";

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const WSDL = `xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:s="http://schemas.xmlsoap.org/wsdl/soap/" ${XS} xmlns:p="urn:p" xmlns:m="urn:m"`;
const FILES = {
  "main.wsdl": `<definitions ${WSDL} targetNamespace="urn:main"><import namespace="urn:p" location="http://old.invalid/S.svc?wsdl=wsdl0"/>
    <service name="Echo"><port name="Port" binding="p:B"><s:address location="http://old.invalid/S.svc"/></port></service></definitions>`,
  "saved/ports.wsdl": `<definitions ${WSDL} targetNamespace="urn:p">
    <types><xs:schema><xs:import namespace="urn:m" schemaLocation="http://old.invalid/S.svc?xsd=xsd0"/></xs:schema></types>
    <message name="M"><part name="p" element="m:Say"/></message>
    <portType name="T"><operation name="Say"><input message="p:M"/><output message="p:M"/></operation></portType>
    <binding name="B" type="p:T"><s:binding transport="http://schemas.xmlsoap.org/soap/http"/>
      <operation name="Say"><input><s:body use="literal"/></input><output><s:body use="literal"/></output></operation></binding></definitions>`,
  "saved/other name.xsd": `<?xml version="1.0" encoding="ISO-8859-1"?><xs:schema ${XS} xmlns:w="urn:w" targetNamespace="urn:m">
    <xs:import namespace="urn:w"/><xs:element name="Say" type="w:Wörd"/></xs:schema>`,
  "words.xsd": `<?xml version="1.0" encoding="ISO-8859-1"?><xs:schema ${XS} targetNamespace="urn:w"><xs:simpleType name="Wörd"><xs:restriction base="xs:string"/></xs:simpleType></xs:schema>`,
};
const files = Object.entries(FILES).map(([path, text]) => ({ path, bytes: Buffer.from(text, "latin1") }));
const contract = await compile(files);
const ADDRESS = "http://127.0.0.1:8080/echo";

/** Follows every location, as another stack would. */
async function crawl(handler, headers = {}) {
  const documents = new Map([[`${ADDRESS}?wsdl`, ""]]);
  for (const url of documents.keys()) {
    const response = await handler(new Request(url, { headers }));
    expect(response.status).toBe(200);
    documents.set(url, await response.text());
    for (const [, next] of documents.get(url).matchAll(/ocation="([^"]*\?[^"]*)"/g)) documents.set(next, "");
  }
  return documents;
}

test("serves every import, whatever its location said", async () => {
  const documents = await crawl(createHandler(contract.services[0], {}));
  expect([...documents.keys()]).toEqual(["wsdl", "wsdl=2", "xsd=3", "xsd=4"].map((query) => `${ADDRESS}?${query}`));
  expect([...documents.values()].join()).not.toContain("old.invalid");
  const served = await compile(
    [...documents].map(([url, text], at) => ({ path: `${at}`, url, bytes: Buffer.from(text) })),
  );
  expect(served.diagnostics).toEqual([]);
  expect(served.services[0].ports[0].address).toBe(ADDRESS);
  expect(served.findElement("Say").type).toBe("Wörd");
});

test("gives bare bindings a service", async () => {
  const bare = await compile(files.slice(1));
  const documents = await crawl(createHandler(bare.services[0], {}));
  const served = await compile(
    [...documents].map(([url, text], at) => ({ path: `${at}`, url, bytes: Buffer.from(text) })),
  );
  expect(served.services.map(({ ports }) => ports.map(({ address }) => address))).toEqual([[ADDRESS]]);
});

test.each([
  [{}, { "x-forwarded-proto": "https", "x-forwarded-host": "a.example" }, ADDRESS],
  [
    { trustProxy: true },
    { "x-forwarded-proto": "https", "x-forwarded-host": "a.example, b" },
    "https://a.example/echo",
  ],
  [
    { trustProxy: true },
    { forwarded: 'proto=https;host="a.example:1"', "x-forwarded-prefix": "/v1/" },
    "https://a.example:1/v1/echo",
  ],
  [{ trustProxy: true }, { "x-forwarded-proto": "javascript", "x-forwarded-host": '"><a' }, ADDRESS],
  [{ address: "https://a.example/?k=1" }, {}, "https://a.example/?k=1&amp;wsdl=2"],
])("with %j and %j, the address is %s", async (options, headers, address) => {
  const response = await createHandler(contract.services[0], {}, options)(new Request(`${ADDRESS}?WSDL`, { headers }));
  expect(await response.text()).toContain(`location="${address}"`);
});

test("has no other documents, and can have none", async () => {
  const [service] = contract.services;
  expect((await createHandler(service, {})(new Request(`${ADDRESS}?xsd=../a`))).status).toBe(404);
  expect((await createHandler(service, {}, { wsdl: false })(new Request(ADDRESS))).status).toBe(405);
});

test("generated code serves the same, and a client's bundle has none of it", async () => {
  const generated = new GeneratedPackage(contract.generate());
  onTestFinished(() => generated.remove());
  const bundle = async (names) => {
    const stdin = { contents: `export { ${names} } from "./src/index.js"`, resolveDir: generated.folder };
    return (await build({ stdin, bundle: true, format: "esm", write: false })).outputFiles[0].text;
  };
  expect(await bundle("createClient, Echo")).not.toMatch(/<definitions|VersionMismatch/);
  const code = Buffer.from(await bundle("createHandler, Echo")).toString("base64");
  const bindings = await import(`data:text/javascript;base64,${code}`);
  expect(await crawl(bindings.createHandler(bindings.Echo, {}))).toEqual(
    await crawl(createHandler(contract.services[0], {})),
  );
}, 30_000);
