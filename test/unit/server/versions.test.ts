import { strFromU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { complex, element, sequence, wsdl } from "../tools/diff/support.js";
import { form, remote, testServer } from "./support/server.js";

const server = testServer();
const FIRST = wsdl();
const SECOND = `\n\n${wsdl(complex(sequence(element("a"), element("extra"))))}`;
const unzipped = ({ bytes }) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, file]) => [path, strFromU8(file)]));

test("an upload replaces all files; revisions are compared, downloaded and restored", async () => {
  const user = server.user();
  const project = await user.create(form({ "one.wsdl": FIRST }));
  const saved = (
    await user.post(`${project}/requests`, { name: "Mine", request: { operation: "Send", data: { a: "" } } })
  ).json;
  const upload = (files) => user.post(`${project}/revisions/upload`, form(files));
  expect(await upload({ "two.wsdl": SECOND })).toMatchObject({ status: 201, json: { revision: 2, changed: true } });
  expect(await upload({ "two.wsdl": SECOND })).toMatchObject({ status: 200, json: { revision: 2, changed: false } });
  expect((await upload({ "three.wsdl": "<broken" })).status).toBe(422);

  expect((await user.get(`${project}/diff`)).json).toMatchObject({
    from: 1,
    to: 2,
    breaking: true,
    faulty: [],
    changes: [{ subject: "T/extra", request: "breaking", reply: "tolerated", savedRequests: [saved.id] }],
    savedRequests: [{ id: saved.id, name: "Mine" }],
  });
  expect((await user.get(`${project}/diff?strictReplies=true`)).json.changes[0].reply).toBe("breaking");
  const { files, shown } = (await user.get(`${project}/diff/code`)).json;
  expect(files.map(({ path }) => path.split("/")[1])).not.toContain("services");
  const changed = shown.rows.filter((row) => row.changed);
  expect(changed.map((row) => row.new.text.trim())).toContain("extra: string;");
  expect(changed.filter((row) => row.old)).toEqual([]);

  expect(unzipped(await user.get(`${project}/revisions/1/files.zip`))).toEqual({ "one.wsdl": FIRST });
  expect(unzipped(await user.get(`${project}/revisions/1/bindings.zip`))["contract/one.wsdl"]).toBe(FIRST);
  for (const path of ["/revisions/9/files.zip", "/revisions/x/bindings.zip", "/diff?from=9"]) {
    expect((await user.get(project + path)).json).toMatchObject({ status: 404, code: "unknown-revision" });
  }

  expect((await user.post(`${project}/revisions/1/restore`)).json).toEqual({ revision: 3, changed: true });
  expect((await user.get(`${project}/diff?from=1`)).json).toMatchObject({ to: 3, changes: [] });
  expect((await user.get(`${project}/revisions`)).json.revisions.map(({ note }) => note)).toEqual([
    "Restored from revision 1",
    "Uploaded",
    "First version",
  ]);
  expect((await user.post(`${project}/revisions/refresh`, {})).json.code).toBe("no-source-url");
});

test("a refresh uses the first URL, after an upload, in a fork and for a zip too, and stores no credentials", async () => {
  let text = FIRST;
  const origin = await remote((request, response) =>
    response.end(request.url === "/all.zip" ? zipSync({ "a.wsdl": Buffer.from(text) }) : text),
  );
  const user = server.user();
  const project = await user.create({ url: `${origin.replace("//", "//me:secret@")}/all.zip` });
  const refresh = async (path, body = {}) => (await user.post(`${path}/revisions/refresh`, body)).json;
  const sourceUrl = async (path, who = user) => (await who.get(`${path}/revisions`)).json.sourceUrl;
  expect(await sourceUrl(project)).toBe(`${origin}/all.zip`);
  expect(await refresh(project)).toEqual({ revision: 1, changed: false });
  await user.post(`${project}/revisions/upload`, form({ "other.wsdl": FIRST }));
  text = SECOND;
  expect(await refresh(project)).toEqual({ revision: 3, changed: true });
  await refresh(project, { url: `${origin}/moved?wsdl` });
  const fork = `/api/v1/projects/${(await user.post(`${project}/fork`)).json.id}`;
  expect(await sourceUrl(fork)).toBe(`${origin}/moved?wsdl`);

  const guest = server.user();
  await guest.get((await user.post(`${project}/shares`, { role: "view" })).json.url);
  expect(await sourceUrl(project, guest)).toBeUndefined();
  await server.db().project.updateMany({ data: { sourceUrl: `${origin}/all.zip?signature=hidden` } });
  const theirs = `/api/v1/projects/${(await guest.post(`${project}/fork`)).json.id}`;
  expect(`${await sourceUrl(theirs, guest)}`).not.toContain("hidden");
});

test("a project stored without its URL refreshes from its entry file's, under the outbound policy", async () => {
  let requests = 0;
  const origin = await remote((_, response) => response.end(requests++ === 0 ? FIRST : SECOND));
  const user = server.user();
  const project = await user.create({ url: `${origin}/shop?wsdl` });
  await server.db().project.updateMany({ data: { sourceUrl: null } });
  expect((await user.post(`${project}/revisions/refresh`, {})).json).toEqual({ revision: 2, changed: true });
  await server.restart({ loopbackOnly: false });
  expect((await user.post(`${project}/revisions/refresh`, {})).json.detail).toMatch(/private/i);
  expect(requests).toBe(2);
});
