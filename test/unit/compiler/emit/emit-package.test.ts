import { execFileSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { emitPackage } from "../../../../lib/compiler/emit/emit-package.js";
import { expressionOf, expressionText } from "../../../../lib/compiler/emit/printer/expression.js";
import { operationSignatures } from "../../../../lib/compiler/emit/signature.js";
import { verifyPackage } from "../../../../lib/compiler/emit/verify.js";
import { zipPackage } from "../../../../lib/compiler/emit/zip.js";
import { sampleValue } from "../../../../lib/tools/sample/sample.js";
import { GeneratedPackage } from "../../../support/generated-package.js";
import { compileCleanly, fixture, schema, typeErrors } from "./support.js";

const orderXml = new TextDecoder().decode(fixture("order.xml").bytes);
const compileShop = () => compileCleanly(fixture("shop.xsd"), fixture("desk.wsdl"));
const sourcesIn = (files, folder) =>
  [...files].flatMap(([path, text]) => (path.startsWith(folder) ? text : [])).join("\n");

const contract = await compileShop();

describe("a generated package", () => {
  const files = contract.generate();
  const order = contract.descriptor.elements.find((element) => element.name === "order");
  const generated = new GeneratedPackage(files);
  let api: Awaited<ReturnType<GeneratedPackage["load"]>>;
  beforeAll(async () => {
    api = await generated.load();
  }, 120_000);
  afterAll(() => generated.remove());

  test("decodes and encodes as the library does", () => {
    const { element, value } = contract.decode(orderXml);
    expect(api[order.id].decode(orderXml)).toEqual(value);
    expect(api[order.id].encode(value)).toBe(contract.encode({ element, value }));
  });

  test("has the values of its enumerations", () => {
    expect([api.ColorValues, api.LevelValues, api.HugeValues, api.RateValues, api.FlagValues]).toEqual([
      ["red", "green"],
      [1, -2],
      [9007199254740993n],
      ["1.50"],
      [["red", "green"]],
    ]);
  });

  test("makes a call", async () => {
    const reply = `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body>
      <AddResponse xmlns="urn:desk"><sum>9007199254740993</sum></AddResponse></e:Body></e:Envelope>`;
    const body = new TextEncoder().encode(reply);
    const transport = async ({ url }) => ({
      status: 200,
      statusText: "OK",
      headers: { "content-type": "text/xml" },
      body,
      url,
    });
    const client = api.createClient(api.DeskService, { transport });
    expect(await client.Add({ a: 1, b: 9007199254740992n })).toEqual({ sum: 9007199254740993n });
  });

  test("admits decoded values and samples, written as literals", async () => {
    const values = [
      contract.decode(orderXml).value,
      sampleValue(contract.schema, order),
      sampleValue(contract.schema, order, { full: true }),
    ];
    const statements = values.map((value) => `api.${order.id}.encode(${expressionText(expressionOf(value))});`);
    expect([...(await typeErrors(files, statements)).values()].flat()).toEqual([]);
  });

  test("has a README whose first call compiles", async () => {
    const example = /```ts\n(.*?)```/s.exec(files.get("README.md"))[1];
    expect(example).toMatch(/await client\.Add\(\{ a: \d+, b: \d+n \}\)/);
    generated.write("src/example.ts", example.replaceAll("./dist/", "./"));
    expect(await generated.tsc("--noEmit")).toEqual([]);
  });

  test("compiles under a project's own, plainer settings", async () => {
    const flags = ["strict", "exactOptionalPropertyTypes", "noUncheckedIndexedAccess"].flatMap((name) => [
      `--${name}`,
      "false",
    ]);
    expect(await generated.tsc("--noEmit", ...flags)).toEqual([]);
    expect(await generated.tsc("--noEmit", ...flags.slice(2))).toEqual([]);
  });

  test("leaves what a program does not use out of its bundle", () => {
    const bundle = (name: string) =>
      buildSync({
        stdin: { contents: `export { ${name} } from "./src/index.ts";`, resolveDir: generated.folder },
        bundle: true,
        format: "esm",
        write: false,
      }).outputFiles[0].text;
    const session = bundle("Session");
    expect(session).toContain('"token"');
    for (const unused of ['"limit"', '"urn:shop"', '"urn:add"']) expect(session).not.toContain(unused);
    expect(bundle("DeskService")).toContain('"limit"');
    expect(bundle("DeskService")).not.toContain('"breed"');
    expect(bundle("ColorValues").length).toBeLessThan(200);
  });

  test("is linked by its build into entries that share one runtime, and still shake", () => {
    const program = `import * as api from "./dist/index.js";
      import { SoapstoneError } from "./dist/runtime/index.js";
      import { mockService } from "./dist/runtime/testing/index.js";
      import { nodeTransport } from "./dist/runtime/node/index.js";
      const client = api.createClient(api.DeskService, { transport: nodeTransport({ cookies: true }) });
      const refusal = await client.Add({}).catch((error) => error);
      const wsdl = await api.createHandler(api.DeskService, {})(new Request("http://127.0.0.1/?wsdl"));
      console.log(refusal instanceof SoapstoneError, typeof mockService, (await wsdl.text()).includes("urn:add"));`;
    generated.write("run.js", program);
    const run = (file: string) => execFileSync(process.execPath, [file], { cwd: generated.folder, encoding: "utf8" });
    run("link.mjs");
    // Nothing but the entries and the chunks may be needed now.
    rmSync(join(generated.folder, "dist/runtime/codec"), { recursive: true });
    expect(run("run.js")).toBe("true function true\n");
    const { outputFiles, warnings } = buildSync({
      stdin: { contents: 'export { DeskService } from "./dist/index.js";', resolveDir: generated.folder },
      bundle: true,
      write: false,
    });
    expect(warnings).toEqual([]);
    expect(outputFiles[0].text).toContain('"limit"');
    expect(outputFiles[0].text).not.toMatch(/"breed"|<definitions/);
  });

  test("can be linked twice, and again once its optional folders are deleted", async () => {
    const own = new GeneratedPackage(files);
    onTestFinished(() => own.remove());
    const run = (...words: string[]) => execFileSync(process.execPath, words, { cwd: own.folder, encoding: "utf8" });
    await own.tsc();
    run("link.mjs");
    run("link.mjs");
    for (const folder of ["node", "security"]) rmSync(join(own.folder, "src/runtime", folder), { recursive: true });
    await own.tsc();
    run("link.mjs");
    expect(existsSync(join(own.folder, "dist/runtime/node"))).toBe(false);
    expect(run("-e", 'import("./dist/index.js").then((api) => console.log(api.DeskService.name))')).toBe(
      `${api.DeskService.name}\n`,
    );
  }, 120_000);

  test("is not linked where it imports the user's code", () => {
    const own = contract.generate({ validators: { Color: "./own.js#check" } });
    expect([own.has("link.mjs"), JSON.parse(own.get("package.json")).scripts.build]).toEqual([false, "tsc -p ."]);
  });

  test("documents types with their facets, defaults and source line, and keeps that out of descriptors", () => {
    const types = sourcesIn(files, "src/types/");
    expect(types).toMatch(/The colour of an item\.[^/]*@source contract\/shop.xsd:2\s+\*\/\nexport type Color =/);
    expect(types).toContain('/** Like a tomato. */\n  | "red"');
    expect(types).toContain("maxLength: 10. pattern: `\\d*\\/?\\d+`. Default: `00000`.");
    expect(sourcesIn(files, "src/services/")).toContain("Adds two numbers.");
    expect(sourcesIn(files, "src/descriptors/")).not.toMatch(/tomato|documentation|source:|unionId|valuesId/);
  });

  test("shares an operation between ports only where it is the same", () => {
    const [soap11, soap12] = api.DeskService.ports;
    expect(soap12.operations[0]).toBe(soap11.operations[0]);
    expect([soap11, soap12].map((port) => port.operations[1].soapAction)).toEqual(["urn:ping", "urn:ping12"]);
  });

  test("has signatures in its own names", () => {
    const [service] = contract.descriptor.services;
    const signature = operationSignatures(contract.descriptor);
    expect(service.ports[0].operations.map((operation) => signature(service, operation))).toEqual([
      "Add(input: Add): Promise<AddResponse>",
      '"ping-me"(input: string): Promise<undefined>',
    ]);
  });

  test("is the same, byte for byte, each time", async () => {
    const again = (await compileShop()).generate();
    expect(Buffer.from(zipPackage(again)).equals(zipPackage(files))).toBe(true);
  });

  test("passes verification, which reports a fault with its place", async () => {
    const broken = new Map(files).set("src/broken.ts", '\nexport const count: number = "1";');
    expect(await verifyPackage(broken)).toMatchObject([
      { severity: "error", file: "src/broken.ts", line: 2, column: 14 },
    ]);
  });
});

test("the contract's files are kept byte for byte", async () => {
  const { descriptor } = await compileCleanly(schema(""));
  const files = [
    { path: "bom.xsd", bytes: Uint8Array.of(0xef, 0xbb, 0xbf, 0x3c, 0x0d, 0x0a) },
    { path: "old/latin.xsd", bytes: Uint8Array.of(0x3c, 0xe9) },
  ];
  const unzipped = unzipSync(zipPackage(emitPackage(descriptor, { files, entries: ["bom.xsd"] })));
  for (const { path, bytes } of files) expect(unzipped[`contract/${path}`]).toEqual(bytes);
});

test("awkward names and documentation stay text, also in namespaces that use each other", async () => {
  const text = "*/ export const leaked = 1; /* \u2028// @ts-nocheck @deprecated ` \\";
  const documented = `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;
  const names = ["Record", "Object", "Uint8Array", "Exclude", "Definition", "createClient", "class", "string", "any"];
  const member = (name: string, type: string) =>
    `<xs:element name="${name}" type="${type}" minOccurs="0" xmlns:a="urn:a" xmlns:b="urn:b*/">${documented}</xs:element>`;
  const members = member("toString", "xs:hexBinary") + member("next", "b:Node");
  const contract = await compileCleanly(
    schema(
      `<xs:import namespace="urn:b*/" schemaLocation="b.xsd"/>
      ${names.map((name) => `<xs:complexType name="${name}">${documented}<xs:sequence>${members}</xs:sequence><xs:anyAttribute/></xs:complexType><xs:element name="${name}" type="${name}"/>`).join("")}
      <xs:element name="Node" type="xs:int"/>
      <xs:simpleType name="Odd"><xs:restriction base="xs:string"><xs:enumeration value="${text}">${documented}</xs:enumeration><xs:enumeration value="constructor"/></xs:restriction></xs:simpleType>`,
      "a.xsd",
      "urn:a",
    ),
    schema(
      `<xs:import namespace="urn:a" schemaLocation="a.xsd"/>
      <xs:complexType name="Node"><xs:sequence>${member("back", "a:Record")}</xs:sequence></xs:complexType>`,
      "b.xsd",
      "urn:b*/",
    ),
  );
  const files = contract.generate();
  expect(sourcesIn(files, "src/")).not.toContain("@ts-");
  expect(sourcesIn(files, "src/types/")).not.toMatch(/^ *\/?\*.*@deprecated/m);
  const generated = new GeneratedPackage(files);
  try {
    expect(await generated.tsc()).toEqual([]);
    // Node's own loader, since it is the order in which it runs a cycle of modules that matters.
    const { id } = contract.descriptor.elements.find((element) => element.name === "Record");
    const program = `import * as api from "./dist/index.js";
      console.log(JSON.stringify([api.leaked, api.OddValues, api.${id}.decode(api.${id}.encode({ next: { back: {} } }))]));`;
    generated.write("run.js", program);
    const output = execFileSync(process.execPath, [join(generated.folder, "run.js")], { encoding: "utf8" });
    expect(JSON.parse(output)).toEqual([null, [text, "constructor"], { next: { back: {} } }]);
  } finally {
    generated.remove();
  }
});
