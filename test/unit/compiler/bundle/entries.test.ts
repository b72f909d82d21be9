import { join } from "node:path";
import { expect, test } from "vitest";
import { element, include, inMemory, load, onDisk, schema, uses, wsdl } from "./fixtures.js";

test("takes the WSDLs, and ignores stray files", async () => {
  const strays = {
    "guide.pdf": "%PDF-1.4",
    "doc.html": "<html/>",
    "order.xml": "<order/>",
    "old.xsd": schema("urn:old"),
    "empty.txt": "",
  };
  const { bundle, problems, paths } = await load({
    "b.xml": wsdl("urn:b"),
    "a.wsdl": wsdl("urn:a"),
    "copy.wsdl": wsdl("urn:a"),
    ...strays,
  });
  expect([problems, bundle.entries, paths]).toEqual([[], ["a.wsdl", "b.xml"], ["a.wsdl", "b.xml"]]);
});

test("takes the schemas that nothing else imports, and one of a cycle, in whatever order they come", async () => {
  const files = inMemory({
    "a.xsd": schema("urn:a"),
    "b.xsd": schema("urn:b", uses("urn:c", "c.xsd")),
    "c.xsd": schema("urn:c", uses("urn:b", "b.xsd") + uses("urn:a")),
    "d.xsd": schema("", element("part")),
    "e.xsd": schema("urn:e", include("d.xsd")),
  });
  for (const order of [files, files.toReversed()])
    expect((await load(order)).bundle.entries).toEqual(["b.xsd", "e.xsd"]);
});

test("a named file that another includes is no entry of its own", async () => {
  const folder = onDisk({ "part.xsd": schema("", element("part")), "whole.xsd": schema("urn:w", include("part.xsd")) });
  expect((await load([join(folder, "part.xsd"), join(folder, "whole.xsd")])).bundle.entries).toEqual(["whole.xsd"]);
});

test("stated entries replace the choice", async () => {
  const tree = { "x/a.wsdl": wsdl("urn:a"), "x/b.xsd": schema("urn:b") };
  expect((await load(tree, { entries: ["x/b.xsd"] })).paths).toEqual(["x/b.xsd"]);
  expect((await load([onDisk(tree)], { entries: ["x/b.xsd"] })).paths).toEqual(["x/b.xsd"]);
  expect((await load(tree, { entries: ["c.xsd"] })).problems).toEqual(["error unknown-entry"]);
});

test("a web page saved as the only WSDL is an error, and beside a real one a warning", async () => {
  const tree = { "a.wsdl": "<html/>", "b.xsd": schema("urn:b") };
  expect((await load(tree)).problems).toEqual(["error html-page"]);
  expect((await load({ ...tree, "c.wsdl": wsdl("urn:c") })).problems).toEqual(["warning html-page"]);
});

test("a folder's generated packages and dependencies are no part of it", async () => {
  const old = wsdl("urn:old");
  const generated = { "out/soapstone.config.json": "{}", "out/src/runtime/index.ts": "", "out/contract/a.wsdl": old };
  expect((await load([onDisk({ "a.wsdl": wsdl("urn:a"), "node_modules/x/x.wsdl": old, ...generated })])).paths).toEqual(
    ["a.wsdl"],
  );
});

test("says when there is nothing to read", async () => {
  const folder = onDisk({ "notes.md": "# Notes" });
  expect((await load([folder])).problems).toEqual(["error no-contract"]);
  expect((await load([join(folder, "gone.wsdl")])).problems).toEqual(["error file-not-found"]);
});
