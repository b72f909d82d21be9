import { expect, test } from "vitest";
import { form, schema, testServer } from "./support/server.js";

const server = testServer();
const xsd = (name) => schema(`<xs:element name="${name}" type="xs:string"/>`);
const LATIN = Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\r\n${xsd("Café")}\n`, "latin1");

async function open() {
  const user = server.user();
  const project = await user.create(form({ "a.xsd": xsd("A"), "b.xsd": xsd("B"), "latin.xsd": LATIN }));
  const send =
    (route) =>
    (...changes) =>
      user.post(project + route, { changes: changes.map((change) => ({ base: 1, ...change })) });
  const text = async (path) => (await user.get(`${project}/files/${path}`)).json.text;
  return { user, project, save: send("/revisions"), check: send("/revisions/check"), text };
}

test("a check stores nothing, and names the place", async () => {
  const { check, text } = await open();
  const { json } = await check({ path: "a.xsd", text: schema('<xs:element name="A" type="xs:strng"/>') });
  expect(json).toMatchObject({
    revision: 1,
    conflicts: [],
    diagnostics: [{ file: "a.xsd", line: 2, severity: "error" }],
  });
  expect(await text("a.xsd")).toBe(xsd("A"));
});

test("saves of different files at the same moment all land, and other files keep their bytes", async () => {
  const { user, project, save, text } = await open();
  const answers = await Promise.all([
    save({ path: "a.xsd", text: xsd("A2") }),
    save({ path: "b.xsd", remove: true }),
    save({ path: "c.xsd", text: xsd("C") }),
    save({ path: "old/latin.xsd", from: "latin.xsd" }),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([201, 201, 201, 201]);
  const { revision, files } = (await user.get(project)).json;
  expect([revision, files.map(({ path }) => path)]).toEqual([5, ["a.xsd", "c.xsd", "old/latin.xsd"]]);
  expect(await text("a.xsd")).toBe(xsd("A2"));
  expect(Buffer.from((await user.get(`${project}/files/old/latin.xsd?download`)).bytes)).toEqual(LATIN);
});

test("changes to the same file are a conflict, until the later one names the new revision", async () => {
  const { save, check, text } = await open();
  await save(
    { path: "a.xsd", text: xsd("Theirs") },
    { path: "b.xsd", remove: true },
    { path: "c.xsd", text: xsd("C") },
  );
  for (const [change, theirs] of [
    [{ path: "a.xsd", text: xsd("Mine") }, xsd("Theirs")],
    [{ path: "a.xsd", remove: true }, xsd("Theirs")],
    [{ path: "d.xsd", from: "a.xsd", text: xsd("Mine") }, xsd("Theirs")],
    [{ path: "b.xsd", text: xsd("Mine") }, null],
    [{ path: "d.xsd", from: "b.xsd" }, null],
    [{ path: "c.xsd", text: xsd("Mine") }, xsd("C")],
    [{ path: "c.xsd", from: "latin.xsd" }, xsd("C")],
  ]) {
    expect((await check(change)).json.conflicts).toEqual([{ path: change.path, theirs }]);
    expect((await save(change)).status).toBe(409);
  }
  expect((await check({ path: "d.xsd", from: "a.xsd" }, { path: "c.xsd", text: xsd("C") })).json.conflicts).toEqual([]);
  expect((await save({ path: "a.xsd", text: xsd("Mine"), base: 2 })).json.revision).toBe(3);
  expect(await text("a.xsd")).toBe(xsd("Mine"));
});

test("what cannot be stored is refused, with the reason", async () => {
  const { save } = await open();
  for (const [change, code] of [
    [{ path: "../up.xsd", text: "" }, "unsafe-path"],
    [{ path: "A.xsd", text: "" }, "path-clash"],
    [{ path: "a.xsd/b.xsd", text: "" }, "path-clash"],
    [{ path: "a.xsd", from: "b.xsd" }, "path-clash"],
    [{ path: "c.xsd", from: "none.xsd" }, "unknown-file"],
    [{ path: "a.xsd", text: "", base: 9 }, "unknown-revision"],
    [{ path: "a.xsd" }, "invalid-request"],
  ]) {
    expect((await save(change)).json.code, JSON.stringify(change)).toBe(code);
  }
  expect((await save(...["a.xsd", "b.xsd", "latin.xsd"].map((path) => ({ path, remove: true })))).status).toBe(422);
});

test("a script belongs to its project, and a fork has a copy", async () => {
  const { user, project } = await open();
  const { id } = (await user.post(`${project}/scripts`, { name: "One", text: "1" })).json;
  const fork = `/api/v1/projects/${(await user.post(`${project}/fork`)).json.id}`;
  expect((await user.send("PUT", `${fork}/scripts/${id}`, { name: "Two", text: "2", version: 1 })).status).toBe(404);
  const [copy] = (await user.get(`${fork}/scripts`)).json.scripts;
  expect((await user.get(`${fork}/scripts/${copy.id}`)).json).toMatchObject({ name: "One", text: "1" });
});
