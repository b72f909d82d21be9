import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { form, PROJECTS, remote, schema, testServer } from "./support/server.js";

const server = testServer();
const IMPORTER = schema(
  '<xs:import namespace="urn:b" schemaLocation="types/b.xsd"/>\n<xs:element name="order" type="b:Code"/>',
);
const IMPORTED = schema('<xs:simpleType name="Code"><xs:restriction base="xs:int"/></xs:simpleType>', "urn:b");
const zip = (files) => zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
const paths = (view) => view.files.map(({ path }) => path);

describe("a project is made from", () => {
  test.each([
    ["a folder", form({ "shop/a.xsd": IMPORTER, "shop/types/b.xsd": IMPORTED })],
    ["a zip", form({ "x.zip": zip({ "shop/a.xsd": IMPORTER, "shop/types/b.xsd": IMPORTED, "__MACOSX/._a": "x" }) })],
  ])("%s", async (_, body) => {
    const user = server.user();
    const { status, json, headers } = await user.post(PROJECTS, body);
    expect(status).toBe(201);
    expect(json).toEqual({ id: json.id, url: `${server.url()}/p/${json.id}`, name: "a", diagnostics: [] });
    expect(headers.get("set-cookie")).toMatch(/HttpOnly; SameSite=Lax/);
    const view = (await user.get(`${PROJECTS}/${json.id}`)).json;
    expect(paths(view)).toEqual(["shop/a.xsd", "shop/types/b.xsd"]);
    expect(view).toMatchObject({ role: "owner", revision: 1, entries: ["shop/a.xsd"], elements: ["{urn:a}order"] });
  });

  test("a zip that holds a broken zip beside the contract", async () => {
    const broken = zip({ "old.xsd": IMPORTED }).slice(0, 60);
    await server.user().create(form({ "x.zip": zipSync({ "b.xsd": strToU8(IMPORTED), "old.zip": broken }) }));
  });

  test("pasted text, whatever encoding it declares", async () => {
    const user = server.user();
    const text = `<?xml version="1.0" encoding="ISO-8859-1"?>${schema('<xs:element name="größe" type="xs:int"/>')}`;
    const view = (await user.get(await user.create({ text, name: "Sizes" }))).json;
    expect(view).toMatchObject({ name: "Sizes", entries: ["pasted.xsd"], elements: ["{urn:a}größe"], diagnostics: [] });
  });

  test("a URL, with its imports", async () => {
    const documents = { "/v1/a.xsd": IMPORTER, "/v1/types/b.xsd": IMPORTED };
    const origin = await remote((request, response) => response.end(documents[request.url]));
    const user = server.user();
    const view = (await user.get(await user.create({ url: `${origin}/v1/a.xsd` }))).json;
    expect(paths(view)).toEqual(["a.xsd", "types/b.xsd"]);
    expect(view.diagnostics).toEqual([]);
  });
});

test("an upload's imports are not fetched", async () => {
  let requests = 0;
  const origin = await remote((_, response) => response.end(String(requests++)));
  const { json } = await server.user().post(PROJECTS, { text: IMPORTER.replace("types", origin) });
  expect(json.diagnostics).toContainEqual(expect.objectContaining({ code: "missing-import" }));
  expect(requests).toBe(0);
});

test("bytes are kept exactly, and shown as text", async () => {
  const text = schema('<xs:element name="größe" type="xs:int"/>').replaceAll("\n", "\r\n");
  const bytes = new Uint8Array(Buffer.from(`\uFEFF${text}`, "utf16le"));
  const user = server.user();
  const project = await user.create(form({ "Größe 100%.xsd": bytes }));
  const file = `${project}/files/${encodeURIComponent("Größe 100%.xsd")}`;
  expect((await user.get(file)).json.text).toBe(text);
  expect((await user.get(`${file}?download`)).bytes).toEqual(bytes);
  expect(unzipSync((await user.get(`${project}/bindings.zip`)).bytes)["contract/Größe 100%.xsd"]).toEqual(bytes);
  expect((await user.get(`${project}/files/other.xsd`)).status).toBe(404);
});

test("an unknown type is stored, with its place", async () => {
  const { status, json } = await server
    .user()
    .post(PROJECTS, form({ "a.xsd": schema('<xs:element name="a" type="xs:strng"/>') }));
  expect(status).toBe(201);
  expect(json.diagnostics).toMatchObject([{ severity: "error", file: "a.xsd", line: 2 }]);
});

test("a missing import is stored, and adding the file makes a revision", async () => {
  const user = server.user();
  const project = await user.create(form({ "a.xsd": IMPORTER }));
  const before = (await user.get(project)).json;
  const path = before.diagnostics.find(({ code }) => code === "missing-import").wantedFile;
  expect(path).toBe("types/b.xsd");

  const refused = await user.post(`${project}/files`, form({ "download.xml": "<html></html>" }, { path }));
  expect(refused.status).toBe(422);
  expect((await user.get(project)).json).toEqual(before);

  const { status, json } = await user.post(`${project}/files`, form({ "download.xml": IMPORTED }, { path }));
  expect([status, json.revision, paths(json), json.diagnostics]).toEqual([201, 2, ["a.xsd", path], []]);
  const first = await server
    .db()
    .revision.findFirst({ where: { projectId: json.id, number: 1 }, include: { files: true } });
  expect(paths(first)).toEqual(["a.xsd"]);
});

test("of two additions at once, none is acknowledged and then lost", async () => {
  const user = server.user();
  const project = await user.create(form({ "b.xsd": IMPORTED }));
  const names = ["c.xsd", "d.xsd"];
  const answers = await Promise.all(
    names.map((name) => user.post(`${project}/files`, form({ [name]: schema("", `urn:${name}`) }))),
  );
  for (const { status } of answers) expect([201, 409]).toContain(status);
  expect(paths((await user.get(project)).json)).toEqual([
    "b.xsd",
    ...names.filter((_, index) => answers[index].status === 201),
  ]);
});

describe("nothing is stored of", () => {
  const many = Object.fromEntries(Array.from({ length: 2001 }, (_, index) => [`${index}.xsd`, "<a/>"]));
  const nested = `<xs:annotation><xs:appinfo>${"<a>".repeat(300)}${"</a>".repeat(300)}</xs:appinfo></xs:annotation>`;
  test.each([
    ["text that is not XML", () => form({ "a.wsdl": "Dear customer" }), 422, /a\.wsdl.*not XML/],
    [
      "a sign-in page",
      () => form({ "a.wsdl": "<!DOCTYPE html><html><title>Sign in</title></html>" }),
      422,
      /a\.wsdl.*HTML/,
    ],
    ["an empty file", () => form({ "a.wsdl": "" }), 422, /a\.wsdl.*empty/],
    ["empty text", () => ({ text: "" }), 422, /empty/],
    ["a mismatched tag", () => form({ "a.xsd": schema("<xs:element></xs:elment>") }), 422, /a\.xsd.*line 2/],
    ["a broken zip", () => form({ "a.zip": zip({ "a.xsd": IMPORTED }).slice(0, 80) }), 422, /a\.zip is a broken zip/],
    ["an empty zip", () => form({ "a.zip": zip({}) }), 422, /No WSDL or XSD/],
    ["too many files", () => form({ "a.zip": zip(many) }), 413, /2,000 files/],
    [
      "too much, unpacked",
      () => form({ "a.zip": zipSync({ a: new Uint8Array(65 << 20) }, { level: 1 }) }),
      413,
      /64 MB/,
    ],
    ["too large a request", () => form({ "a.xsd": new Uint8Array(67 << 20) }), 413, /64 MB/],
    ["too deep a document", () => form({ "a.xsd": schema(nested) }), 422, /a\.xsd.*256/],
    ["a form without files", () => form({}, { name: "a" }), 400, /files: must be/],
    ["broken JSON", () => "{", 400, /not JSON/],
    ["two sources at once", () => ({ text: "a", example: "recipe" }), 400, /exactly one/],
    ["an unknown example", () => ({ example: "nope" }), 404, /thermometer/],
    ["a URL that is none", () => ({ url: "service.wsdl" }), 422, /starts with http/],
    ["a URL that fails", async () => ({ url: await remote((_, r) => r.writeHead(503).end()) }), 422, /answered 503/],
    ["a URL of a page", async () => ({ url: await remote((_, r) => r.end("<html></html>")) }), 422, /HTML/],
  ])("%s", async (_, body, status, detail) => {
    const counts = () =>
      Promise.all(["project", "blob", "principal", "artifact"].map((model) => server.db()[model].count()));
    const before = await counts();
    const answer = await server.user().post(PROJECTS, await body());
    expect(answer.json).toMatchObject({ status, detail: expect.stringMatching(detail) });
    expect([answer.status, answer.headers.get("content-type")]).toEqual([status, "application/problem+json"]);
    expect(await counts()).toEqual(before);
  });
});
