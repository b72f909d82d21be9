import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadProject } from "../../../lib/server/pages.js";
import { ROUTES, routeModule } from "./support/app.js";
import { form, PROJECTS, schema, testServer } from "./support/server.js";

const server = testServer();
const RANKS = ["view", "edit", "owner"];
const SAVED = { name: "Cold", request: { operation: "Convert", data: { degrees: 1, scale: "Kelvin" } } };
const RULE_SOURCE = { exchange: "" };
const REFRESH = { url: "" };
const ENVIRONMENT = { name: "Test", variables: {} };

/** Method, route, the least role that may use it, and what to send. Deleting the project comes last. */
const TABLE = [
  ["GET", "", "view"],
  ["GET", "/bindings.zip", "view"],
  ["GET", "/files/[...path]", "view", "/files/thermometer.wsdl"],
  ["GET", "/generated", "view"],
  ["GET", "/generated/[...path]", "view", "/generated/src/index.ts"],
  ["GET", "/docs", "view"],
  ["GET", "/docs/[kind]/[name]", "view", "/docs/operations/Convert"],
  ["GET", "/docs/declaration", "view", "/docs/declaration?file=src/index.ts&name=Convert"],
  ["GET", "/openapi.json", "view"],
  ["GET", "/lint", "view"],
  ["GET", "/typecheck", "view"],
  ["GET", "/operations/[operation]", "view", "/operations/Convert"],
  ["GET", "/sample", "view", "/sample?element=Convert"],
  ["GET", "/form", "view", "/form?operation=Convert"],
  ["POST", "/form", "view", undefined, { types: ["xs:int"] }],
  ["POST", "/form/prefill", "view", undefined, { wishes: [{ name: "count", type: "xs:int" }] }],
  ["POST", "/form/sync", "view", undefined, { operation: "Convert", data: {} }],
  ["POST", "/validate", "view", undefined, { xml: "<a/>" }],
  ["POST", "/convert", "view", undefined, { element: "Convert", value: { degrees: 1, scale: "Kelvin" } }],
  ["POST", "/call", "view", undefined, { operation: "Convert", data: { degrees: 1, scale: "Kelvin" } }],
  ["POST", "/call/code", "view", undefined, SAVED.request],
  ["GET", "/history", "view"],
  ["GET", "/history/[callId]", "view"],
  ["DELETE", "/history", "view"],
  ["GET", "/secrets", "view"],
  ["PUT", "/secrets", "view", undefined, { origin: "http://localhost", name: "pin", value: "1234" }],
  ["DELETE", "/secrets", "view", "/secrets?origin=http://localhost&name=pin"],
  ["GET", "/requests", "view"],
  ["GET", "/requests/[requestId]", "view"],
  ["POST", "/requests", "edit", undefined, SAVED],
  ["PUT", "/requests/[requestId]", "edit", undefined, SAVED],
  ["GET", "/checks", "view"],
  ["GET", "/checks.json", "view"],
  ["PUT", "/checks/[requestId]", "edit", undefined, { assertions: [{ kind: "noFault" }] }],
  ["PUT", "/checks", "edit", undefined, { order: [] }],
  ["POST", "/checks/run", "view", undefined, {}],
  ["DELETE", "/checks/[requestId]", "edit"],
  ["DELETE", "/requests/[requestId]", "edit"],
  ["GET", "/environments", "view"],
  ["POST", "/environments", "edit", undefined, ENVIRONMENT],
  ["PUT", "/environments/[environmentId]", "edit", undefined, ENVIRONMENT],
  ["DELETE", "/environments/[environmentId]", "edit"],
  ["GET", "/modules", "view"],
  ["GET", "/generated-from", "view", "/generated-from?file=thermometer.wsdl&line=20"],
  ["GET", "/example-script", "view"],
  ["GET", "/scripts", "view"],
  ["GET", "/scripts/[scriptId]", "view"],
  ["POST", "/scripts", "edit", undefined, { name: "New", text: "" }],
  ["PUT", "/scripts/[scriptId]", "edit", undefined, { name: "Changed", text: "", version: 1 }],
  ["DELETE", "/scripts/[scriptId]", "edit"],
  ["POST", "/revisions/check", "edit", undefined, { changes: [{ path: "new.xsd", base: 1, text: schema("") }] }],
  ["POST", "/revisions", "edit", undefined, { changes: [{ path: "new.xsd", base: 1, text: schema("") }] }],
  ["GET", "/options", "view"],
  ["GET", "/options/names", "view"],
  ["POST", "/options/preview", "edit", undefined, { options: { camelCase: true } }],
  ["PUT", "/options", "edit", undefined, { options: {} }],
  ["GET", "/revisions", "view"],
  ["GET", "/revisions/[number]/files.zip", "view", "/revisions/1/files.zip"],
  ["GET", "/revisions/[number]/bindings.zip", "view", "/revisions/1/bindings.zip"],
  ["GET", "/diff", "view"],
  ["GET", "/diff/code", "view", "/diff/code?from=1&to=1"],
  ["POST", "/revisions/refresh", "edit", undefined, REFRESH],
  ["POST", "/revisions/upload", "edit", undefined, form({ "other.xsd": schema("") })],
  ["POST", "/revisions/[number]/restore", "edit", "/revisions/1/restore"],
  ["GET", "/mock", "view"],
  ["GET", "/mock/rules", "view"],
  ["PATCH", "/mock", "edit", undefined, { rules: [{ delayMs: 1 }] }],
  ["POST", "/mock/rules", "edit", undefined, RULE_SOURCE],
  ["GET", "/mock/exchanges", "edit"],
  ["GET", "/mock/exchanges/[exchangeId]", "edit"],
  ["DELETE", "/mock/exchanges", "edit"],
  ["PUT", "/mock/address", "edit"],
  ["POST", "/mock/address", "edit"],
  ["DELETE", "/mock/address", "edit"],
  // The example is a service already, which only those who are let in are told.
  ["POST", "/service", "edit", undefined, {}, 422],
  ["POST", "/fork", "view"],
  ["PATCH", "", "edit", undefined, { name: "Renamed" }],
  ["POST", "/files", "edit", undefined, form({ "more.xsd": schema("") })],
  ["GET", "/shares", "owner"],
  ["POST", "/shares", "owner", undefined, { role: "view" }],
  ["DELETE", "/shares/[shareId]", "owner"],
  ["DELETE", "", "owner"],
];

async function invite(owner, project, role, guest = server.user()) {
  const share = (await owner.post(`${project}/shares`, { role })).json;
  const opened = await guest.get(share.url);
  expect([opened.status, opened.headers.get("location")]).toEqual([
    303,
    `${server.url()}/p/${project.split("/").pop()}`,
  ]);
  return { guest, share };
}

test("the table has every route of a project", async () => {
  const prefix = "api/v1/projects/[id]";
  const found = [];
  for (const route of ROUTES.filter((route) => route.startsWith(prefix))) {
    for (const method of Object.keys(await routeModule(route))) found.push(`${method} ${route.slice(prefix.length)}`);
  }
  expect(TABLE.map(([method, route]) => `${method} ${route}`).sort()).toEqual(found.sort());
});

test.each(["owner", "edit", "view", "revoked", "another owner", "no cookie"])("every route, for: %s", async (who) => {
  const owner = server.user();
  const project = await owner.create({ example: "thermometer" });
  const spare = (await owner.post(`${project}/shares`, { role: "view" })).json;
  const user = who === "owner" ? owner : server.user();
  if (who === "edit" || who === "view") await invite(owner, project, who, user);
  if (who === "another owner") await user.create({ example: "thermometer" });
  if (who === "revoked")
    await owner.send("DELETE", `${project}/shares/${(await invite(owner, project, "edit", user)).share.id}`);

  const page = await loadProject(new Headers({ cookie: user.cookie, host: "localhost" }), project.split("/").pop());
  expect(page?.role).toBe(RANKS.includes(who) ? who : undefined);
  const mock = (await owner.send("PUT", `${project}/mock/address`)).json;
  await owner.post(`${project}/call`, { ...SAVED.request, endpoint: mock.url });
  RULE_SOURCE.exchange = (await owner.get(`${project}/mock/exchanges`)).json.exchanges[0].id;
  REFRESH.url = `${mock.url}?wsdl`;
  const ids = {
    exchangeId: RULE_SOURCE.exchange,
    shareId: spare.id,
    scriptId: (await owner.post(`${project}/scripts`, { name: "First", text: "" })).json.id,
    requestId: (await owner.post(`${project}/requests`, SAVED)).json.id,
    environmentId: (await owner.post(`${project}/environments`, ENVIRONMENT)).json.id,
    callId: (await user.post(`${project}/call`, { ...SAVED.request, variables: {} })).json.remembered?.id,
  };
  for (const [
    method,
    route,
    least,
    path = route.replace(/\[(\w+Id)\]/, (_, key) => ids[key]),
    body,
    refusal,
  ] of TABLE) {
    const { status } = await user.send(method, project + path, body);
    const expected = !RANKS.includes(who) ? 404 : RANKS.indexOf(who) < RANKS.indexOf(least) ? 403 : "allowed";
    expect(status < 300 || status === refusal ? "allowed" : status, `${method} ${route}`).toBe(expected);
  }
  if (who !== "owner" && who !== "edit")
    expect((await owner.get(project)).json).toMatchObject({ name: "Thermometer", revision: 1 });
});

test("revoking one link leaves the others, and kills the link", async () => {
  const owner = server.user();
  const project = await owner.create({ example: "recipe" });
  const { guest, share: view } = await invite(owner, project, "view");
  const { share: edit } = await invite(owner, project, "edit", guest);
  expect((await guest.get(PROJECTS)).json.projects).toMatchObject([{ role: "edit" }]);
  await owner.send("DELETE", `${project}/shares/${edit.id}`);
  expect((await guest.get(project)).json.role).toBe("view");
  expect((await owner.get(`${project}/shares`)).json.shares).toEqual([
    { id: view.id, role: "view", createdAt: view.createdAt },
  ]);
  expect((await guest.get(edit.url)).status).toBe(404);
  expect((await guest.send("GET", edit.url, undefined, { headers: { accept: "text/html" } })).text).toContain(
    "<h1>Link not found",
  );
  await owner.get(view.url);
  expect((await owner.get(project)).json.role).toBe("owner");
});

test("a link is revoked only through its own project", async () => {
  const [owner, other] = [server.user(), server.user()];
  const project = await owner.create({ example: "recipe" });
  const { guest, share } = await invite(owner, project, "view");
  expect((await other.send("DELETE", `${await other.create({ example: "recipe" })}/shares/${share.id}`)).status).toBe(
    404,
  );
  expect((await guest.get(project)).status).toBe(200);
});

test("a fork is the viewer's own, and outlives the original", async () => {
  const owner = server.user();
  const project = await owner.create({ text: schema('<xs:element name="forked" type="xs:int"/>'), name: "Mine" });
  const { guest } = await invite(owner, project, "view");
  const fork = `${PROJECTS}/${(await guest.post(`${project}/fork`)).json.id}`;
  expect((await owner.get(fork)).status).toBe(404);
  await owner.send("DELETE", project);
  expect((await guest.get(PROJECTS)).json.projects).toMatchObject([{ name: "Mine (fork)", role: "owner" }]);
  expect((await guest.get(`${fork}/files/pasted.xsd`)).json.text).toContain("forked");
});

test("no token is in the data folder", async () => {
  const owner = server.user();
  const project = await owner.create({ example: "recipe" });
  const { guest, share } = await invite(owner, project, "edit");
  const stored = Buffer.concat(readdirSync(server.dataDir).map((name) => readFileSync(join(server.dataDir, name))));
  expect(stored.includes(share.id)).toBe(true);
  for (const holder of [owner.cookie, guest.cookie, share.url]) expect(stored.includes(holder.slice(-43))).toBe(false);
});

test.each([
  [{}, 200],
  [{ host: "localhost:8080", origin: "http://localhost:8080" }, 200],
  [{ host: "elsewhere.example" }, 403],
  [{ origin: "http://elsewhere.example" }, 403],
  [{ host: "localhost:8080", origin: "http://localhost:9090" }, 403],
  [{ origin: "null" }, 403],
])("with the headers %j the answer is %i", async (headers, status) => {
  const response = await new Promise((resolve) => request(`${server.url()}/api/health`, { headers }, resolve).end());
  response.resume();
  expect(response.statusCode).toBe(status);
});
