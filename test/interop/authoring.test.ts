import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { loadBundle } from "../../lib/compiler/bundle/load.js";
import { Diagnostics } from "../../lib/compiler/diagnostic.js";
import { compile, wsdlFromSchema, wsdlFromTypeScript } from "../../lib/index.js";
import { Judge } from "../conformance/xerces/judge.js";
import { PROJECT_ROOT } from "../support/generated-package.js";
import { elements, everything, file, fixture, ORDER } from "../unit/tools/authoring/support.js";
import { printed } from "./support/clients.js";
import { requireStack } from "./support/stack.js";

const folder = mkdtempSync(join(tmpdir(), "soapstone-authoring-"));
const OPERATIONS = {
  shop: ["browse", "clear", "count", "notify", "place"],
  inlined: ["Cancel", "GetOrder", "Log"],
  imported: ["GetOrder", "Log"],
  bare: ["Ping"],
};
// No target namespace, and an import that only the built-in schemas answer.
const BARE = elements("PingRequest", "").replace(
  /(\n.*)(<\/xs:schema>)/,
  `<xs:import namespace="http://www.w3.org/XML/1998/namespace"/>$1
  <xs:element name="PingResponse"><xs:complexType><xs:attribute ref="xml:lang"/></xs:complexType></xs:element>$2`,
);
const at = (name: string) => join(folder, `${name}.wsdl`);

beforeAll(async () => {
  cpSync(fixture(""), folder, { recursive: true });
  const orders = [fixture("orders.xsd")];
  const written = {
    shop: await wsdlFromTypeScript([fixture("shop.ts")]),
    inlined: await wsdlFromSchema(orders, { followIncludes: true }),
    imported: await wsdlFromSchema(orders, { schemas: "import", soapVersion: "1.2" }),
    bare: await wsdlFromSchema([file("bare.xsd", BARE)]),
  };
  for (const [name, { wsdl }] of Object.entries(written)) writeFileSync(at(name), wsdl);
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test.concurrent.each(Object.entries(OPERATIONS))("wsimport makes a client of %s.wsdl", async (name, operations) => {
  requireStack("libjaxws-java jaxws jaxb", "which", "wsimport");
  const out = join(folder, name);
  mkdirSync(out);
  // Metro counts SOAP 1.2 as an extension, and says so.
  const flags = [...(name === "imported" ? ["-extension"] : []), "-Xnocompile", "-p", "api", "-d", out];
  const env = { ...process.env, JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC" };
  const { stdout } = await promisify(execFile)("wsimport", [...flags, at(name)], { env }).catch((error) => {
    throw new Error(error.stdout);
  });
  expect(stdout.split("\n").filter((line) => /\[(ERROR|WARNING)/.test(line) && !line.includes("SOAP 1.2"))).toEqual([]);
  const portType = /<wsdl:portType name="(\w+)"/.exec(readFileSync(at(name), "utf8"))[1];
  expect(readFileSync(join(out, "api", `${portType}.java`), "utf8").match(/@WebMethod/g)).toHaveLength(
    operations.length,
  );
});

test.concurrent("zeep reads their operations", async () => {
  requireStack("python3-zeep", "/usr/bin/python3", "-c", "import zeep");
  const script = join(PROJECT_ROOT, "test/interop/clients/operations.py");
  expect(await printed("/usr/bin/python3", script, ...Object.keys(OPERATIONS).map(at))).toEqual(
    Object.values(OPERATIONS),
  );
});

test.concurrent("Xerces accepts the schemas, and samples of their elements", async () => {
  const judge = new Judge();
  const load = async (input) => judge.load(await loadBundle([input], {}, new Diagnostics()), []);
  try {
    expect(await load(file("built.xsd", everything().toString()))).toBeUndefined();
    expect(await judge.validate(ORDER)).toBeUndefined();
    expect(await judge.validate(ORDER.replace("ABC", "abc"))).toContain("cvc-pattern-valid");
    for (const path of Object.keys(OPERATIONS).map(at)) {
      expect(await load(path)).toBeUndefined();
      const contract = await compile([path]);
      for (const element of contract.elements) {
        expect(await judge.validate(contract.encode(contract.sample(element)))).toBeUndefined();
      }
    }
  } finally {
    judge.close();
  }
});
