import { request } from "node:http";
import { expect, test } from "vitest";
import { AUTH_ENDPOINTS } from "../../../lib/server/accounts/endpoints.js";
import { loadProject } from "../../../lib/server/pages.js";
import { idOf, PASSWORD, PAST, signedUp, TOKENS, withToken } from "./support/accounts.js";
import { ROUTES, routeModule } from "./support/app.js";
import { ENVIRONMENT, PROJECT_ROUTES, REFRESH, RULE_SOURCE, SAVED } from "./support/project-routes.js";
import { PROJECTS, schema, testServer } from "./support/server.js";

const server = testServer();

async function invite(owner, project, role, guest = server.user()) {
  const share = (await owner.post(`${project}/shares`, { role })).json;
  const opened = await guest.get(share.url);
  expect([opened.status, opened.headers.get("location")]).toEqual([
    303,
    `${server.url()}/p/${project.split("/").pop()}`,
  ]);
  return { guest, share };
}

/** Each makes a caller, given the project and its owner. */
const guest =
  (role, make = async () => server.user()) =>
  async (owner, project) =>
    (await invite(owner, project, role, await make())).guest;
const token =
  (scope, more = {}) =>
  async (owner, project) =>
    withToken(server, owner, { scope, ...more, ...(more.projectId && { projectId: idOf(project) }) });
const ended = (end) => async (owner, project) => {
  const { guest, share } = await invite(owner, project, "edit");
  await end(owner, project, share.id);
  return guest;
};
const endedToken = (end) => async (owner) => {
  const user = await withToken(server, owner, { scope: "write", calls: true });
  await end(owner, user.tokenId);
  return user;
};
const expire = (model, id) => server.db()[model].update({ where: { id }, data: { expiresAt: PAST } });
const anonymousOwner = async () => {
  const user = server.user();
  await user.create({ example: "recipe" });
  return user;
};
const ALL = "read call fork edit share delete";

/** Who, what kind of caller that is, the actions allowed in the project or the status for all, and the caller. */
const CALLERS = [
  ["owner", "anonymous", ALL, (owner) => owner],
  ["signed-in owner", "account", ALL, (owner) => owner],
  ["editor", "anonymous", "read call fork edit", guest("edit")],
  ["viewer", "anonymous", "read call fork", guest("view")],
  ["signed-in viewer", "account", "read call fork", guest("view", () => signedUp(server))],
  ["revoked link", "anonymous", 404, ended((owner, project, id) => owner.send("DELETE", `${project}/shares/${id}`))],
  ["expired link", "anonymous", 404, ended((_owner, _project, id) => expire("share", id))],
  ["another owner", "anonymous", 404, anonymousOwner],
  ["another account", "account", 404, () => signedUp(server)],
  ["no cookie", "anonymous", 404, () => server.user()],
  ["read token", "narrow token", "read", token("read")],
  ["read token with calls", "narrow token", "read call", token("read", { calls: true })],
  ["write token", "wide token", "read fork edit delete", token("write")],
  ["project's write token with calls", "narrow token", "read call edit", token("write", { calls: true, projectId: 1 })],
  [
    "another project's token",
    "narrow token",
    404,
    async (owner) => token("write", { calls: true, projectId: 1 })(owner, await owner.create({ example: "recipe" })),
  ],
  [
    "viewer's write token",
    "wide token",
    "read fork",
    async (owner, project) => token("write")(await guest("view", () => signedUp(server))(owner, project)),
  ],
  ["revoked token", "bad token", 401, endedToken((owner, id) => owner.send("DELETE", `${TOKENS}/${id}`))],
  ["expired token", "bad token", 401, endedToken((_owner, id) => expire("apiToken", id))],
];

const KINDS = ["anonymous", "account", "wide token", "narrow token", "bad token", "must sign in"];
const same = (status) => KINDS.map(() => status);
const ofAccount = (status) => [401, status, 403, 403, 401, 401];
const ofAuth = (endpoint, statuses, body) => {
  const [method, path] = endpoint.split(" ");
  return [method, `api/auth/${path}`, statuses, undefined, body];
};

/** The routes outside a project: method, route, the status for each of KINDS, and what to send. */
const OTHER_ROUTES = [
  ["GET", "api/v1/examples", [200, 200, 200, 200, 401, 401]],
  ["GET", "api/v1/openapi.json", same(200)],
  ["GET", "api/v1/projects", [200, 200, 200, 200, 401, 401]],
  ["POST", "api/v1/projects", [201, 201, 201, 403, 401, 401], undefined, { example: "recipe" }],
  ["GET", "api/v1/account", [200, 200, 200, 200, 401, 200]],
  ["DELETE", "api/v1/account", ofAccount(403), undefined, { password: "not the password" }],
  ["GET", "api/v1/tokens", ofAccount(200)],
  ["POST", "api/v1/tokens", ofAccount(201), undefined, { name: "More", scope: "write" }],
  ["DELETE", "api/v1/tokens/[tokenId]", ofAccount(404), "api/v1/tokens/unknown"],
  ["GET", "s/[token]", [404, 404, 403, 403, 401, 303], "s/unknown"],
  ["GET", "mock/[token]", same(404), "mock/unknown"],
  ["POST", "mock/[token]", same(404), "mock/unknown"],
  ["GET", "examples/[name]/soap", same(200), "examples/thermometer/soap?wsdl"],
  ["POST", "examples/[name]/soap", same(404), "examples/unknown/soap", "<a/>"],
  ...["GET", "POST", "PUT", "PATCH", "DELETE"].map((method) => [method, "api/[[...unknown]]", same(404), "api/none"]),
  ["GET", "api/auth/[...endpoint]", same(404), "api/auth/list-sessions"],
  ["POST", "api/auth/[...endpoint]", same(404), "api/auth/delete-user", {}],
  ofAuth("POST sign-up/email", same(400), {}),
  ofAuth("POST sign-in/email", same(400), {}),
  ofAuth("POST sign-in/social", same(404), { provider: "github" }),
  ofAuth("GET callback/github", same(302)),
  ofAuth("GET callback/oidc", same(302)),
  ofAuth("GET get-session", same(200)),
  ofAuth("POST change-password", [401, 400, 401, 401, 401, 401], { currentPassword: PASSWORD, newPassword: "" }),
  ofAuth("POST sign-out", same(200)),
];

async function expectOtherRoutes(user, kind) {
  for (const [method, route, statuses, path = route, body] of OTHER_ROUTES) {
    const { status } = await user.send(method, `/${path}`, body);
    expect.soft(status, `${method} ${route}`).toBe(statuses[KINDS.indexOf(kind)]);
  }
}

test("the tables have every route and method", async () => {
  const found = Object.keys(AUTH_ENDPOINTS).map((endpoint) => endpoint.replace(" ", " api/auth/"));
  for (const route of ROUTES) {
    for (const method of Object.keys(await routeModule(route))) found.push(`${method} ${route}`);
  }
  const listed = [
    ...PROJECT_ROUTES.map(([method, route]) => `${method} api/v1/projects/[id]${route}`),
    ...OTHER_ROUTES.map(([method, route]) => `${method} ${route}`),
  ];
  expect(listed.sort()).toEqual(found.sort());
});

test.each(CALLERS)("every route, for: %s", async (who, kind, allowed, make) => {
  const owner =
    who.endsWith("token") || who.includes("token ") || kind === "account" ? await signedUp(server) : server.user();
  const project = await owner.create({ example: "thermometer" });
  const spare = (await owner.post(`${project}/shares`, { role: "view" })).json;
  const user = await make(owner, project);
  const actions = typeof allowed === "string" ? allowed.split(" ") : undefined;

  const page = await loadProject(new Headers({ cookie: user.cookie, host: "localhost" }), idOf(project));
  expect(page?.can).toEqual(kind.endsWith("token") ? undefined : actions);
  expect((await user.get(PROJECTS)).json.projects?.find(({ id }) => id === idOf(project))?.can).toEqual(actions);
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
  for (const [method, route, action, path, body, refusal] of PROJECT_ROUTES) {
    const { status } = await user.send(
      method,
      project + (path ?? route.replace(/\[(\w+Id)\]/, (_, key) => ids[key])),
      body,
    );
    const expected = !actions ? allowed : actions.includes(action) ? "allowed" : 403;
    expect(status < 300 || status === refusal ? "allowed" : status, `${method} ${route}`).toBe(expected);
  }
  if (!actions?.includes("edit")) {
    expect((await owner.get(project)).json).toMatchObject({ name: "Thermometer", revision: 1 });
  }
  await expectOtherRoutes(user, kind);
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
  const stored = await server.stored();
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
  const response = await new Promise((resolve) =>
    request(`${server.url()}/api/v1/examples`, { headers }, resolve).end(),
  );
  response.resume();
  expect(response.statusCode).toBe(status);
});

test("every route, where sign-in is required, for an owner with no account", async () => {
  const owner = server.user();
  const project = await owner.create({ example: "thermometer" });
  const mock = (await owner.send("PUT", `${project}/mock/address`)).json.url;
  const link = new URL((await owner.post(`${project}/shares`, { role: "view" })).json.url).pathname;
  await server.restart({}, { SOAPSTONE_REQUIRE_SIGN_IN: "true" });
  for (const [method, route, , path = route, body] of PROJECT_ROUTES) {
    expect((await owner.send(method, project + path, body)).json.code, `${method} ${route}`).toBe("sign-in-required");
  }
  await expectOtherRoutes(owner, "must sign in");
  expect(await loadProject(new Headers({ cookie: owner.cookie }), idOf(project))).toBeUndefined();
  for (const open of ["/api/health", `${new URL(mock).pathname}?wsdl`]) {
    expect((await server.user().get(open)).status, open).toBe(200);
  }

  const guest = server.user();
  const signIn = new URL((await guest.get(`${link}?to=/code`)).headers.get("location"));
  expect(signIn.pathname).toBe("/sign-in");
  await signedUp(server, guest);
  const landing = (await guest.get(signIn.searchParams.get("next"))).headers.get("location");
  expect(landing).toBe(`${server.url()}/p/${idOf(project)}/code`);
  await signedUp(server, owner);
  const { json, text } = await owner.post(`${project}/call`, SAVED.request);
  expect(json, text).toHaveProperty("outcome.body");
});
