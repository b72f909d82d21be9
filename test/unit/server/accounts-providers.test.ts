import { createHash, generateKeyPairSync, sign } from "node:crypto";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { readSettings } from "../../../lib/server/settings.js";
import { ACCOUNT, signedUp } from "./support/accounts.js";
import { remote, testServer } from "./support/server.js";

const server = testServer();
const keyPair = () => generateKeyPairSync("ec", { namedCurve: "P-256" });
const encoded = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");
const userOf = async (user) => (await user.get(ACCOUNT)).json.user;
const begin = (user, provider) => user.post("/api/auth/sign-in/social", { provider, callbackURL: "/p/1?to=a%20b" });

/** An OpenID provider that signs in whoever `state.claims` describes. */
async function openIdProvider() {
  const { publicKey, privateKey } = keyPair();
  const state = { claims: {}, key: privateKey, down: false, onSilence: undefined };
  let asked: URLSearchParams;
  const issuer = await remote(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, issuer);
    const json = (body, status = 200) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    if (state.onSilence) return state.onSilence();
    if (state.down) return json({}, 503);
    if (pathname === "/keys")
      return json({ keys: [{ ...publicKey.export({ format: "jwk" }), kid: "1", alg: "ES256" }] });
    if (pathname === "/authorize") {
      asked = searchParams;
      return response
        .writeHead(302, { location: `${asked.get("redirect_uri")}?code=c&state=${asked.get("state")}` })
        .end();
    }
    if (pathname !== "/token") {
      const endpoints = { authorization_endpoint: `${issuer}/authorize`, token_endpoint: `${issuer}/token` };
      return json({
        issuer,
        ...endpoints,
        jwks_uri: `${issuer}/keys`,
        id_token_signing_alg_values_supported: ["ES256"],
      });
    }
    const form = new URLSearchParams(await text(request));
    const challenge = createHash("sha256").update(form.get("code_verifier")).digest("base64url");
    if (challenge !== asked.get("code_challenge") || form.get("client_secret") !== "hush") return json({}, 400);
    const iat = Math.floor(Date.now() / 1000);
    const claims = { iss: issuer, aud: "app", iat, exp: iat + 60, nonce: asked.get("nonce"), ...state.claims };
    const signed = `${encoded({ alg: "ES256", kid: "1" })}.${encoded(claims)}`;
    const signature = sign("sha256", Buffer.from(signed), { key: state.key, dsaEncoding: "ieee-p1363" });
    json({
      access_token: "provider-token",
      token_type: "Bearer",
      id_token: `${signed}.${signature.toString("base64url")}`,
    });
  });
  const env = { SOAPSTONE_OIDC_ISSUER: issuer, SOAPSTONE_OIDC_CLIENT_ID: "app", SOAPSTONE_OIDC_CLIENT_SECRET: "hush" };
  return { state, env };
}

test("OpenID Connect, from a provider that is down to a deleted account", async () => {
  const { state, env } = await openIdProvider();
  await server.restart({}, env);
  /** Gives where the browser ends up. */
  const journey = async (user, claims, finisher = user) => {
    state.claims = { email_verified: true, ...claims };
    const back = (await server.user().get((await begin(user, "oidc")).json.url)).headers.get("location");
    return (await finisher.get(back)).headers.get("location").replace(server.url(), "");
  };
  const [user, ada] = [server.user(), { sub: "1", email: "ada@example.com", name: "Ada" }];
  state.down = true;
  expect((await begin(user, "oidc")).json.code).toBe("provider-unreachable");
  const withPassword = await signedUp(server);
  state.down = false;

  const project = await user.create({ example: "recipe" });
  expect(await journey(user, ada)).toBe("/p/1?to=a%20b");
  const elsewhere = server.user();
  await journey(elsewhere, ada);
  expect(await userOf(elsewhere)).toMatchObject({ email: ada.email, name: "Ada", hasPassword: false });
  expect((await elsewhere.get(project)).json.role).toBe("owner");
  expect((await server.stored()).includes("provider-token")).toBe(false);

  const stranger = server.user();
  expect(await journey(stranger, { sub: "2", email: withPassword.email })).toMatch(
    /^\/sign-in\?error=account_not_linked/,
  );
  expect(await journey(stranger, { ...ada, aud: "another app" })).toMatch(/^\/sign-in\?error=/);
  expect(await journey(server.user(), ada, stranger)).toMatch(/^\/sign-in\?error=state/);
  const { key } = state;
  state.key = keyPair().privateKey;
  expect(await journey(stranger, ada)).toMatch(/^\/sign-in\?error=/);
  state.key = key;

  await server.restart({}, { ...env, SOAPSTONE_SIGN_UP: "false" });
  expect(await journey(stranger, { sub: "3", email: "new@example.com" })).toMatch(/^\/sign-in\?error=signup_disabled/);
  expect(await userOf(stranger)).toBeNull();
  expect(await journey(server.user(), ada)).toBe("/p/1?to=a%20b");
  expect((await user.send("DELETE", ACCOUNT, {})).json.code).toBe("wrong-email");
  expect((await user.send("DELETE", ACCOUNT, { email: ada.email })).status).toBe(204);
});

test("a silent provider is given up on, holds up no other, and is asked again", async () => {
  const { state, env } = await openIdProvider();
  await server.restart({}, { ...env, SOAPSTONE_GITHUB_CLIENT_ID: "app", SOAPSTONE_GITHUB_CLIENT_SECRET: "hush" });
  const [user, patience] = [server.user(), new AbortController()];
  const timeout = vi.spyOn(AbortSignal, "timeout").mockReturnValueOnce(patience.signal);
  onTestFinished(() => timeout.mockRestore());
  const asked = new Promise((resolve) => Object.assign(state, { onSilence: resolve }));
  const waiting = begin(user, "oidc");
  await asked;
  expect((await begin(user, "github")).status).toBe(200);
  patience.abort();
  expect((await waiting).json.code).toBe("provider-unreachable");
  state.onSilence = undefined;
  expect((await begin(user, "oidc")).status).toBe(200);
});

test("GitHub, whose answers are played here", async () => {
  const answers = {
    "https://github.com/login/oauth/access_token": { access_token: "t", token_type: "bearer" },
    "https://api.github.com/user": { id: 7, login: "grace", email: null },
    "https://api.github.com/user/emails": [{ email: "grace@example.com", primary: true, verified: true }],
  };
  const [real, outside] = [fetch, []];
  vi.stubGlobal("fetch", async (input, init) => {
    const url = String(input.url ?? input);
    if (url.startsWith("http://127.0.0.1:")) return real(input, init);
    outside.push(url);
    return Response.json(answers[url]);
  });
  onTestFinished(() => vi.unstubAllGlobals());
  const env = {
    SOAPSTONE_GITHUB_CLIENT_ID: "app",
    SOAPSTONE_GITHUB_CLIENT_SECRET: "hush",
    SOAPSTONE_SIGN_UP: "providers",
  };
  await server.restart({}, env);
  const user = server.user();
  expect((await user.get(ACCOUNT)).json).toMatchObject({ signUp: false, providers: [{ id: "github" }] });
  const { origin, searchParams } = new URL((await begin(user, "github")).json.url);
  const back = `${server.url()}/api/auth/callback/github`;
  expect([origin, searchParams.get("redirect_uri"), outside]).toEqual(["https://github.com", back, []]);
  await user.get(`${back}?code=c&state=${searchParams.get("state")}`);
  expect(await userOf(user)).toMatchObject({ email: "grace@example.com", name: "grace" });
  expect(outside).toEqual(Object.keys(answers));
});

test.each([
  [{ SOAPSTONE_GITHUB_CLIENT_ID: "app" }, "set SOAPSTONE_GITHUB_CLIENT_SECRET too"],
  [
    { SOAPSTONE_OIDC_ISSUER: "http://id.example", SOAPSTONE_OIDC_CLIENT_ID: "a", SOAPSTONE_OIDC_CLIENT_SECRET: "b" },
    "https",
  ],
  [{ SOAPSTONE_SIGN_UP: "providers" }, "there is none"],
  [{ SOAPSTONE_ANONYMOUS_DAYS: "999999999" }, "at most 36500"],
])("the settings %j are refused", (variables, message) => {
  expect(() => readSettings("127.0.0.1", variables)).toThrow(message);
});
