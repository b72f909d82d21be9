import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { element, include, inMemory, load, onDisk, schema, type Tree, uses, wsdl } from "./fixtures.js";

const B = schema("urn:b", element("b"));
const OTHER_B = schema("urn:b", element("other"));
const XML = "http://www.w3.org/XML/1998/namespace";
const importing = (location?: string) => wsdl("urn:w", `<types>${schema("urn:a", uses("urn:b", location))}</types>`);

describe.each([
  ["in memory", (tree: Tree) => load(tree)],
  ["as a folder", (tree: Tree) => load([onDisk(tree)])],
  ["by its entry", (tree: Tree) => load([join(onDisk(tree), "a.wsdl")])],
])("%s", (_, open) => {
  test.each([
    [".//x/../types/b.xsd", "types/b.xsd"],
    ["types\\b.xsd", "types/b.xsd"],
    ["TYPES/B.XSD", "types/b.xsd"],
    ["my%20types.xsd", "my types.xsd"],
    ["../elsewhere/b.xsd", "deep/er/b.xsd"],
    ["C:\\work\\b.xsd", "b.xsd"],
    ["b.xsd", "b.xsd.txt"],
    ["https://example.test/v1/b.xsd", "b.xsd"],
    ["https://example.test/a.svc?xsd=xsd0", "xsd0.xsd"],
    ["https://example.test/a.svc?xsd=xsd0", "a.svc?xsd=xsd0"],
    ["a?xsd=types/b.xsd", "b.xsd"],
  ])("finds %s as %s before a rival", async (location, path) => {
    const { problems, targets } = await open({ "a.wsdl": importing(location), [path]: B, "rival.xsd": OTHER_B });
    expect(problems).toEqual([]);
    expect(targets).toEqual([path.replace("?", "_")]);
  });

  test("passes over a namesake in another namespace, and finds the right one under any name", async () => {
    const tree = { "a.wsdl": importing("http://example.test/b.xsd"), "b.xsd": schema("urn:wrong"), renamed: B };
    expect(await open(tree)).toMatchObject({ problems: [], paths: ["a.wsdl", "renamed"] });
  });

  test("takes copies for one candidate, and reports candidates that differ", async () => {
    const copy = `\ufeff<?xml version="1.0"?>\r\n${B}\r\n`;
    expect((await open({ "a.wsdl": importing(), "1.xsd": B, "2.xsd": copy })).problems).toEqual([]);
    const { diagnostics } = await open({ "a.wsdl": importing("b.xsd"), "v1/b.xsd": B, "v2/b.xsd": OTHER_B });
    expect(diagnostics).toMatchObject([
      { severity: "error", code: "ambiguous-import", message: expect.stringContaining("v1/b.xsd, v2/b.xsd") },
    ]);
  });

  test("enters a namespace of several files through the one that includes the rest", async () => {
    const tree = { "a.wsdl": importing(), "part.xsd": B, "whole.xsd": schema("urn:b", include("part.xsd")) };
    expect(await open(tree)).toMatchObject({ problems: [], targets: ["whole.xsd", "part.xsd"] });
  });

  test.each([undefined, "sub/b.xsd", "../b.xsd", "http://example.test/a.svc?xsd=xsd0", "file:///c:/b"])(
    "asks for the missing %s by a name that mends it",
    async (location) => {
      const tree = { "a.wsdl": importing(location) };
      const { diagnostics } = await open(tree);
      expect(diagnostics).toMatchObject([{ severity: "error", code: "missing-import", file: "a.wsdl", line: 1 }]);
      const wanted = diagnostics[0]?.wantedFile as string;
      expect(await open({ ...tree, [wanted]: B, "rival.xsd": OTHER_B })).toMatchObject({
        problems: [],
        targets: [wanted],
      });
    },
  );

  test("finds a WSDL import by namespace", async () => {
    const main = wsdl("urn:w", '<import namespace="urn:c" location="http://example.test/a.svc?wsdl=wsdl0"/>');
    const { bundle, problems } = await open({ "a.wsdl": main, "0.xml": wsdl("urn:c"), "c.xsd": schema("urn:c") });
    expect([problems, bundle.entries, bundle.wsdls.map(({ file }) => file)]).toEqual([
      [],
      ["a.wsdl"],
      ["a.wsdl", "0.xml"],
    ]);
  });
});

test("a sibling inline schema answers an import, whatever else is there", async () => {
  const tree = { "a.wsdl": wsdl("urn:w", `<types>${schema("urn:a", uses("urn:b"))}${B}</types>`), "b.xsd": OTHER_B };
  expect(await load(tree)).toMatchObject({ problems: [], paths: ["a.wsdl"], targets: ["a.wsdl"] });
});

test("includes by URL take the files of the namespace that nothing else accounts for", async () => {
  const main = schema("urn:b", include("http://example.test/s?xsd=1") + include("known.xsd"));
  const tree = { "main.xsd": main, "known.xsd": OTHER_B, "saved.xsd": B };
  expect(await load(tree)).toMatchObject({
    problems: [],
    targets: ["known.xsd", "saved.xsd"],
    bundle: { entries: ["main.xsd"] },
  });
});

test("a missing include is not answered by a sibling", async () => {
  const user = (name: string) => schema("urn:b", include("common.xsd") + include("known.xsd") + element(name));
  const { problems } = await load({ "1.xsd": user("one"), "2.xsd": user("two"), "known.xsd": B });
  expect(problems).toEqual(["error missing-import", "error missing-import"]);
});

test("a missing import that nothing refers to is a warning", async () => {
  const { problems } = await load({
    "a.xsd": schema("urn:a", '<xs:import namespace="urn:b" schemaLocation="b.xsd"/><xs:import namespace="urn:c"/>'),
  });
  expect(problems).toEqual(["warning missing-import"]);
});

test("says so where the imported file is a saved web page", async () => {
  const { diagnostics } = await load({ "a.wsdl": importing("b.xsd"), "b.xsd": "<html>Please log in</html>" });
  expect(diagnostics[0]).toMatchObject({
    code: "missing-import",
    message: expect.stringContaining("b.xsd is an HTML sign-in page"),
  });
});

test("copies that two services import are read once, unless what they include differs", async () => {
  const service = (name: string) => wsdl(`urn:${name}`, `<types>${schema("", uses("urn:b", "b.xsd"))}</types>`);
  const whole = schema("urn:b", include("part.xsd"));
  const tree = {
    "x/s.wsdl": service("x"),
    "x/b.xsd": whole,
    "x/part.xsd": B,
    "y/s.wsdl": service("y"),
    "y/b.xsd": whole,
  };
  expect((await load({ ...tree, "y/part.xsd": B })).targets).toEqual(["x/b.xsd", "x/b.xsd", "x/part.xsd"]);
  expect((await load({ ...tree, "y/part.xsd": OTHER_B })).targets).toContain("y/part.xsd");
});

test("the bundle's own standard schema comes first, except for SOAP encoding", async () => {
  const importXml = `<xs:import namespace="${XML}" schemaLocation="http://www.w3.org/2001/xml.xsd"/>`;
  const encoding = "http://schemas.xmlsoap.org/soap/encoding/";
  const main = wsdl("urn:w", `<types>${schema("urn:a", importXml + uses(encoding, "enc.xsd"))}</types>`);
  const tree = { "a.wsdl": main, "enc.xsd": schema(encoding) };
  expect((await load(tree)).targets).toEqual(["built-in:soap-encoding-1.1.xsd", "built-in:xml.xsd"]);
  expect((await load({ ...tree, "xml.xsd": schema(XML) })).paths).toEqual(["a.wsdl", "xml.xsd"]);
});

test("a namespace used with no import brings in its file, and that file's imports", async () => {
  const folder = onDisk({
    "a.wsdl": wsdl("urn:w"),
    "b.xsd": schema("urn:b", uses("urn:c", "c/c.xsd")),
    "c/c.xsd": schema("urn:c"),
  });
  const { bundle } = await load([join(folder, "a.wsdl")]);
  expect(bundle.schemasFor("urn:b").map(({ file }) => file)).toEqual(["b.xsd"]);
  expect(bundle.schemasFor("urn:none")).toEqual([]);
  expect(bundle.files.map(({ path }) => path)).toEqual(["a.wsdl", "b.xsd", "c/c.xsd"]);
});

test("paths on disk start at the common root", async () => {
  const folder = onDisk({
    "p/wsdl/a.wsdl": importing("../xsd/b.xsd"),
    "p/xsd/b.xsd": schema("urn:b", include("gone.xsd")),
  });
  const { paths, diagnostics } = await load([join(folder, "p/wsdl/a.wsdl")]);
  expect(paths).toEqual(["wsdl/a.wsdl", "xsd/b.xsd"]);
  expect(diagnostics).toMatchObject([{ file: "xsd/b.xsd", wantedFile: "xsd/gone.xsd" }]);
});

test("files in memory reach neither the disk nor the network", async () => {
  const path = join(onDisk({ "b.xsd": B }), "b.xsd");
  const fetched: string[] = [];
  const fetch = async (url: string) => ({ url: `${fetched.push(url)}`, bytes: new Uint8Array() });
  for (const location of [path, `file://${path}`, `${"../".repeat(20)}${path}`, "http://example.test/b.xsd"]) {
    expect((await load(inMemory({ "a.wsdl": importing(location) }), { fetch })).problems).toEqual([
      "error missing-import",
    ]);
  }
  expect(fetched).toEqual([]);
});
