import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { unpackFiles } from "../../../../lib/compiler/bundle/unpack.js";
import { inMemory, load, onDisk, schema, type Tree, toBytes, uses } from "./fixtures.js";

const zip = (tree: Tree) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(tree).map(([path, content]) => [path, toBytes(content)]))));
const pathsOf = (tree: Tree) => unpackFiles(inMemory(tree)).map(({ path }) => path);
const directoryOf = (bytes: Buffer) => bytes.lastIndexOf("PK\x01\x02");
const refusal = (code: string) => expect.objectContaining({ code, file: "a.zip" });

test("loads a zip with nested folders and litter, from memory, a path or a folder", async () => {
  const bytes = zip({
    "api/v1/a.xsd": schema("urn:a", uses("urn:b", "../b.xsd")),
    "api\\b.xsd": schema("urn:b"),
    "__MACOSX/api/._b.xsd": "\0\x05",
    "api/guide.docx": zip({ "word/item.xsd": schema("urn:word") }),
    "api/damaged.zip": "PK\x03\x04",
  });
  const folder = onDisk({ "a.zip": bytes });
  for (const inputs of [inMemory({ download: bytes }), [join(folder, "a.zip")], [folder]]) {
    expect(await load(inputs)).toMatchObject({ problems: [], paths: ["api/b.xsd", "api/v1/a.xsd"] });
  }
});

test("makes paths safe and unique", () => {
  const tree = {
    "../../a.xsd": "1",
    "/a.xsd": "2",
    "./a.xsd": "1",
    "C:\\x\\b?.xsd": "",
    "built-in:xml.xsd": "",
    x: "",
  };
  expect(pathsOf({ "a.zip": zip(tree) })).toEqual(["a.xsd", "a-2.xsd", "x/b_.xsd", "built-in_xml.xsd", "x-2"]);
});

test("gives each of several zips, and a zip in a zip, its own folder", () => {
  expect(pathsOf({ "a.zip": zip({ "s.xsd": "" }), "b.zip": zip({ "c.zip": zip({ "s.xsd": "" }) }) })).toEqual([
    "a/s.xsd",
    "b/c/s.xsd",
  ]);
});

test("refuses a zip that is cut short, damaged, empty or encrypted", () => {
  const good = () => zip({ "a.xsd": schema("urn:a") });
  const damaged = good();
  damaged.writeUInt32LE(1, directoryOf(damaged) + 16);
  for (const bytes of [good().subarray(0, 60), damaged, "", "no zip"])
    expect(() => pathsOf({ "a.zip": bytes })).toThrow(refusal("broken-zip"));
  const encrypted = good();
  encrypted.writeUInt16LE(1, directoryOf(encrypted) + 8);
  expect(() => pathsOf({ "a.zip": encrypted })).toThrow(refusal("encrypted-zip"));
});

test("refuses a bomb, whether it owns up to its size or not", () => {
  const claiming = (size: number) => {
    const bytes = zip({ "a.xsd": new Uint8Array(1_000_000) });
    bytes.writeUInt32LE(size, directoryOf(bytes) + 24);
    return { "a.zip": bytes };
  };
  expect(() => pathsOf(claiming(64 * 1024 * 1024 + 1))).toThrow(refusal("limit-size"));
  expect(() => pathsOf(claiming(10))).toThrow(refusal("broken-zip"));
});

test("takes 2,000 files and no more", async () => {
  const many = (length: number) => Object.fromEntries(Array.from({ length }, (_, n) => [`${n}.xsd`, ""]));
  expect(pathsOf({ "a.zip": zip(many(2000)) })).toHaveLength(2000);
  expect(() => pathsOf({ "a.zip": zip(many(2001)) })).toThrow(refusal("limit-files"));
  expect((await load([onDisk(many(3))], { limits: { maxFiles: 2 } })).problems).toEqual(["error limit-files"]);
});
