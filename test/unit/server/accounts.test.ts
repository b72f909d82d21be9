import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findPrincipal } from "../../../lib/server/access/principals.js";
import { sweep } from "../../../lib/server/accounts/expiry.js";
import { serverContext } from "../../../lib/server/context.js";
import { readSecrets } from "../../../lib/server/keep/secrets.js";
import { PACKAGE_ROOT } from "../../../lib/server/package-root.js";
import { Prisma } from "../../../lib/server/storage/generated/client.js";
import { ACCOUNT, idOf, PASSWORD, PAST, signedUp, signIn, TOKENS, withToken } from "./support/accounts.js";
import { SAVED } from "./support/project-routes.js";
import { PROJECTS, testServer } from "./support/server.js";

const server = testServer();
const DAY = 86_400_000;
const SESSION = "soapstone.session_token";
const userOf = async (user) => (await user.get(ACCOUNT)).json.user;
const projectsOf = async (user) => (await user.get(PROJECTS)).json.projects;
const putSecret = (user, project, name, value) =>
  user.send("PUT", `${project}/secrets`, { origin: "http://localhost", name, value });
const linkTo = async (owner, project, more = {}) =>
  (await owner.post(`${project}/shares`, { role: "view", ...more })).json;
const copyOf = (user) => Object.assign(server.user(), { cookie: user.cookie });

// First, while the database is empty.
test("deleting an account leaves no row of it", async () => {
  const user = server.user();
  const project = await user.create({ example: "thermometer" });
  await signedUp(server, user);
  await user.post(`${project}/fork`);
  await user.get((await linkTo(user, project)).url);
  await putSecret(user, project, "pin", "1234");
  await user.post(`${project}/requests`, SAVED);
  await user.post(`${project}/scripts`, { name: "First", text: "" });
  await user.post(`${project}/environments`, { name: "Test", variables: {} });
  await user.post(`${project}/call`, {
    ...SAVED.request,
    endpoint: (await user.send("PUT", `${project}/mock/address`)).json.url,
  });
  const script = await withToken(server, user, { scope: "read" });
  const filled = async () => {
    const models = Object.keys(Prisma.ModelName).filter((name) => name !== "ServerValue");
    const counts = await Promise.all(models.map((name) => server.db()[name[0].toLowerCase() + name.slice(1)].count()));
    return models.filter((_, index) => counts[index] > 0);
  };
  expect((await user.send("DELETE", ACCOUNT, { email: user.email })).json.code).toBe("wrong-password");
  expect((await user.send("DELETE", ACCOUNT, { password: "a".repeat(129) })).json.detail).toContain("at most 128");
  expect((await filled()).length).toBeGreaterThanOrEqual(19);
  expect((await user.send("DELETE", ACCOUNT, { password: PASSWORD })).status).toBe(204);
  expect(await filled()).toEqual([]);
  expect([await userOf(user), (await script.get(PROJECTS)).status]).toEqual([null, 401]);
});

test("signing up, out and in, and what is refused", async () => {
  const user = server.user();
  const signUp = (body) =>
    user.post("/api/auth/sign-up/email", { email: "Ada@Example.com", password: PASSWORD, ...body });
  expect((await signUp({ password: "short" })).json.detail).toContain("password: must have at least 8");
  expect((await signUp({ email: "ada" })).json.detail).toContain("email: must be an e-mail address");
  const both = await Promise.all([signUp({ name: "Ada" }), signUp({ name: "Ada" })]);
  expect(both.map(({ json }) => json.code).sort()).toEqual(["email-taken", undefined]);
  expect(both.find(({ status }) => status === 200).headers.get("set-cookie")).toMatch(/HttpOnly; SameSite=Lax/);
  expect(await userOf(user)).toMatchObject({ email: "ada@example.com", name: "Ada", hasPassword: true });
  const stolen = copyOf(user);
  await user.post("/api/auth/sign-out");
  expect([await userOf(user), await userOf(stolen)]).toEqual([null, null]);
  const refusals = [await signIn(user, "ada@example.com", "wrong"), await signIn(user, "nobody@example.com")];
  expect(refusals[0].json).toMatchObject({ status: 401, code: "invalid-credentials" });
  expect(refusals[1].json).toEqual(refusals[0].json);
  expect((await signIn(server.user({ origin: "http://elsewhere.example" }), "ada@example.com")).status).toBe(403);
  expect((await signIn(server.user({ origin: server.url() }), "ADA@example.com")).status).toBe(200);
  expect((await server.stored()).includes(PASSWORD)).toBe(false);
});

test("a session is extended by use, ends when it expires, and needs its signature", async () => {
  const user = await signedUp(server);
  const where = { user: { email: user.email } };
  await server.db().session.updateMany({ where, data: { expiresAt: new Date(Date.now() + DAY) } });
  expect((await user.get(PROJECTS)).headers.get("set-cookie")).toContain(SESSION);
  const { token, expiresAt } = await server.db().session.findFirst({ where });
  expect(expiresAt.getTime()).toBeGreaterThan(Date.now() + 29 * DAY);
  expect(await userOf(Object.assign(server.user(), { cookie: `${SESSION}=${token}` }))).toBeNull();
  await server.db().session.updateMany({ where, data: { expiresAt: PAST } });
  expect(await userOf(user)).toBeNull();
});

test("changing the password ends the other sessions", async () => {
  const [user, elsewhere] = [await signedUp(server), server.user()];
  await signIn(elsewhere, user.email);
  const change = (currentPassword) =>
    user.post("/api/auth/change-password", { currentPassword, newPassword: "ünïcode pass" });
  expect((await change("wrong")).json.code).toBe("wrong-password");
  expect((await change(PASSWORD)).status).toBe(200);
  expect([(await userOf(user)).email, await userOf(elsewhere)]).toEqual([user.email, null]);
  expect((await signIn(elsewhere, user.email)).status).toBe(401);
  expect((await signIn(elsewhere, user.email, "ünïcode pass")).status).toBe(200);
});

test("signing in keeps projects, links, history and secrets, once, and signing out leaves them", async () => {
  const [friend, browser, account] = [server.user(), server.user(), await signedUp(server)];
  const shared = await friend.create({ example: "thermometer" });
  const [view, edit] = [await linkTo(friend, shared), await linkTo(friend, shared, { role: "edit" })];
  await account.get(view.url);
  await putSecret(account, shared, "both", "older");
  await putSecret(account, shared, "account", "a");
  for (const link of [view, edit]) await browser.get(link.url);
  await putSecret(browser, shared, "both", "newer");
  await putSecret(browser, shared, "browser", "b");
  const own = await browser.create({ example: "thermometer" });
  await browser.post(`${own}/call`, SAVED.request);
  const [before, oldCookie] = [await projectsOf(browser), copyOf(browser)];

  const racing = await Promise.all(
    [browser, copyOf(browser), copyOf(browser)].map((tab) => signIn(tab, account.email)),
  );
  expect(racing.map(({ status }) => status)).toEqual([200, 200, 200]);
  expect(await projectsOf(account)).toEqual(before);
  expect(before.map(({ role }) => role)).toEqual(["owner", "edit"]);
  expect((await account.get(`${own}/history`)).json.calls).toHaveLength(1);
  const secrets = await readSecrets(serverContext(), {
    principalId: (await userOf(account)).id,
    projectId: idOf(shared),
  });
  expect(Object.fromEntries(secrets.map(({ name, value }) => [name, value]))).toEqual({
    account: "a",
    both: "newer",
    browser: "b",
  });
  expect(await projectsOf(oldCookie)).toEqual([]);

  // An upload that began before the sign-in and ended after it.
  const late = await oldCookie.create({ example: "recipe" });
  expect((await browser.get(late)).json.role).toBe("owner");
  await browser.post(`${shared}/fork`);
  await browser.post("/api/auth/sign-out");
  expect([(await projectsOf(browser)).length, (await projectsOf(account)).length]).toEqual([0, 4]);
});

test("a token is shown once, stored hashed, and makes projects for its user", async () => {
  const [owner, other] = [await signedUp(server), await signedUp(server)];
  const expiresAt = new Date(Date.now() + DAY).toISOString();
  const script = await withToken(server, owner, { scope: "write", expiresAt });
  const listed = {
    id: script.tokenId,
    name: "Script",
    scope: "write",
    calls: false,
    expiresAt,
    createdAt: expect.any(String),
  };
  expect((await owner.get(TOKENS)).json.tokens).toEqual([listed]);
  const project = await script.create({ example: "recipe" });
  expect([(await owner.get(project)).json.role, script.cookie]).toEqual(["owner", ""]);
  expect((await owner.get(TOKENS)).json.tokens).toEqual([{ ...listed, lastUsedAt: expect.any(String) }]);
  expect((await server.stored()).includes(script.headers.authorization.slice(-43))).toBe(false);
  expect((await other.send("DELETE", `${TOKENS}/${script.tokenId}`)).status).toBe(404);
  expect((await other.post(TOKENS, { name: "Theirs", scope: "read", projectId: idOf(project) })).status).toBe(404);

  const viaProxy = server.user({ authorization: "Bearer eyJhbGciOiJFUzI1NiJ9.eyJzdWIiOiIxIn0.c2lnbmVk" });
  expect((await viaProxy.get(project)).status).toBe(404);
  viaProxy.cookie = owner.cookie;
  expect((await viaProxy.get(project)).json.role).toBe("owner");

  // A cookie neither widens a token nor stands in for a bad one.
  const narrow = await withToken(server, owner, { scope: "read", projectId: idOf(project) });
  narrow.cookie = owner.cookie;
  expect((await narrow.send("DELETE", project)).json.code).toBe("token-scope");
  await owner.send("DELETE", project);
  const refused = await narrow.get(PROJECTS);
  expect([refused.json.code, refused.headers.get("www-authenticate")]).toEqual(["invalid-token", "Bearer"]);
});

test("a link's expiry must be a time to come, and ends it", async () => {
  const [owner, guest] = [server.user(), server.user()];
  const project = await owner.create({ example: "recipe" });
  expect((await linkTo(owner, project, { expiresAt: PAST })).detail).toContain("expiresAt: must be in the future");
  expect((await linkTo(owner, project, { expiresAt: "tomorrow" })).detail).toContain("must be a date and time");
  const { id, url, expiresAt } = await linkTo(owner, project, { expiresAt: "2999-01-01T02:00:00+02:00" });
  expect([expiresAt, (await guest.get(url)).status]).toEqual(["2999-01-01T00:00:00.000Z", 303]);
  await server.db().share.update({ where: { id }, data: { expiresAt: PAST } });
  expect([(await guest.get(url)).status, await projectsOf(guest)]).toEqual([404, []]);
});

test("projects without an account expire from their last use, and from when the setting began", async () => {
  const [user, later, account] = [server.user(), server.user(), await signedUp(server)];
  const [old, used] = [await user.create({ example: "thermometer" }), await user.create({ example: "recipe" })];
  const owned = await account.create({ example: "recipe" });
  const mock = `${new URL((await user.send("PUT", `${old}/mock/address`)).json.url).pathname}?wsdl`;
  const link = new URL((await linkTo(user, old)).url).pathname;
  await server.db().project.update({ where: { id: idOf(old) }, data: { createdAt: PAST, updatedAt: PAST } });
  const daysOf = async (user, project) => {
    const { expiresAt } = (await user.get(project)).json;
    return expiresAt && Math.round((Date.parse(expiresAt) - Date.now()) / DAY);
  };
  const expireAt = (project, expiresAt) =>
    server.db().expiry.update({ where: { projectId: idOf(project) }, data: { expiresAt } });
  expect(await daysOf(user, old)).toBeUndefined();

  await server.restart({}, { SOAPSTONE_ANONYMOUS_DAYS: "7" });
  const [kept, lost] = [await later.create({ example: "recipe" }), await later.create({ example: "recipe" })];
  await expireAt(used, new Date(Date.now() + DAY));
  const days = [daysOf(user, old), daysOf(user, used), daysOf(later, kept), daysOf(account, owned)];
  expect(await Promise.all(days)).toEqual([7, 7, 7, undefined]);
  for (const project of [old, lost]) await expireAt(project, PAST);
  for (const path of [old, mock, link]) expect((await user.get(path)).status, path).toBe(404);
  await signedUp(server, later);
  expect(await projectsOf(later)).toEqual([expect.not.objectContaining({ expiresAt: expect.anything() })]);
  await Promise.all([sweep(serverContext()), sweep(serverContext())]);
  const left = await server.db().project.findMany({ where: { id: { in: [old, used, owned, kept, lost].map(idOf) } } });
  expect(left.map(({ id }) => id).sort()).toEqual([used, owned, kept].map(idOf).sort());

  await server.restart();
  expect((await user.get(used)).json).toMatchObject({ role: "owner" });
  expect(await daysOf(user, used)).toBeUndefined();
});

test("the sweep forgets ended sessions and browsers that hold nothing, and no others", async () => {
  const [owner, guest, former, gone] = Array.from({ length: 4 }, () => server.user());
  const project = await owner.create({ example: "recipe" });
  const [link, revoked] = [await linkTo(owner, project), await linkTo(owner, project)];
  await guest.get(link.url);
  await former.get(revoked.url);
  await putSecret(former, project, "pin", "1234");
  await owner.send("DELETE", `${project}/shares/${revoked.id}`);
  await gone.send("DELETE", await gone.create({ example: "recipe" }));
  const where = { user: { email: (await signedUp(server)).email } };
  await server.db().session.updateMany({ where, data: { expiresAt: PAST } });
  await sweep(serverContext());
  const isKnown = async ({ cookies }) => (await findPrincipal(server.db(), cookies.get("soapstone"))) !== undefined;
  expect(await Promise.all([owner, guest, former, gone].map(isKnown))).toEqual([true, true, true, false]);
  expect(await server.db().session.count({ where })).toBe(0);
  expect((await gone.get(await gone.create({ example: "recipe" }))).json.role).toBe("owner");
});

test("an operator closes sign-up and manages users, and guessing is throttled", async () => {
  await server.restart({}, { SOAPSTONE_SIGN_UP: "false", SOAPSTONE_SIGN_IN_ATTEMPTS: "3" });
  const users = (args, input) => {
    const env = { ...process.env, ...server.env };
    const main = join(PACKAGE_ROOT, "dist/cli/main.js");
    return JSON.parse(
      spawnSync(process.execPath, [main, "users", ...args, "--json"], { env, input, encoding: "utf8" }).stdout,
    );
  };
  const [user, email] = [server.user(), "grace@example.com"];
  expect((await user.post("/api/auth/sign-up/email", { email, password: PASSWORD })).json.code).toBe("sign-up-closed");
  expect((await signIn(user, email, users(["add", email]).password)).status).toBe(200);
  const project = await user.create({ example: "recipe" });
  expect(users(["reset-password", email, "--password-stdin"], `${PASSWORD}\n`)).toEqual({ email });
  expect(await userOf(user)).toBeNull();
  expect([(await signIn(user, email)).status, (await signIn(user, email, "a guess")).status]).toEqual([200, 401]);
  const throttled = await signIn(user, email);
  expect([throttled.json.code, Number(throttled.headers.get("retry-after")) > 0]).toEqual(["limit-sign-in", true]);
  expect((await signIn(server.user(), "ada@example.com")).status).toBe(200);
  expect(users(["list"]).users).toContainEqual(
    expect.objectContaining({ email, signsInWith: ["password"], projects: 1 }),
  );
  expect(users(["delete", email]).error.message).toContain("and 1 project for good");
  expect(users(["delete", email, "--yes"])).toEqual({ email, projects: 1 });
  expect((await user.get(project)).status).toBe(404);
});
