// What is served under /api/auth. Better Auth's other endpoints are out of reach.
import { signInRequired } from "../access/permissions.js";
import { tokenFromCookies } from "../access/principals.js";
import { changePassword, type ProviderId, signIn, signInWithProvider, signUp } from "../api/accounts.js";
import { parseBody } from "../http/request.js";
import type { PublicRouteInput } from "../http/route.js";
import { Problem } from "../problem.js";
import type { Auth } from "./better-auth.js";
import { mergeBrowser } from "./merge.js";
import { countAttempt } from "./throttle.js";
import { addUser, userViewOf } from "./users.js";

type Input = PublicRouteInput<unknown> & { readonly auth: Auth; readonly cookie: string };

export const AUTH_ENDPOINTS: Readonly<Record<string, (input: Input) => Promise<Response>>> = {
  async "POST sign-up/email"(input) {
    const { server, request, auth } = input;
    if (!server.settings.accounts.signUp.password) {
      throw new Problem(403, "sign-up-closed", "This server takes no sign-ups. Ask its operator for an account.");
    }
    const { password, ...user } = await parseBody(request, signUp);
    await countAttempt(server, user.email);
    await addUser(server.db, user, await auth.hashPassword(password));
    return signedIn(input, await auth.ask("sign-in/email", input.cookie, { email: user.email, password }));
  },

  async "POST sign-in/email"(input) {
    const body = await parseBody(input.request, signIn);
    await countAttempt(input.server, body.email);
    const response = await input.auth.ask("sign-in/email", input.cookie, body);
    if (response.status !== 400 && response.status !== 401) return signedIn(input, response);
    const detail = "The e-mail address or the password is wrong. The server's operator can reset a password.";
    throw new Problem(401, "invalid-credentials", detail);
  },

  async "POST sign-in/social"({ server, request, origin, auth, cookie }) {
    const body = await parseBody(request, signInWithProvider);
    if (!server.settings.accounts[body.provider]) {
      throw new Problem(404, "unknown-provider", `This server is not set up for signing in with ${body.provider}.`);
    }
    // Whole URLs, so that any path is one of this server's.
    const targets = { callbackURL: origin + body.callbackURL, errorCallbackURL: origin + body.errorCallbackURL };
    const response = await auth.askProvider(body.provider, origin, "sign-in/social", cookie, { ...body, ...targets });
    if (!response || response.status === 404) throw providerUnreachable();
    return response;
  },

  "GET callback/github": (input) => callback(input, "github"),
  "GET callback/oidc": (input) => callback(input, "oidc"),
  "GET get-session": ({ auth, cookie }) => auth.ask("get-session", cookie),
  "POST sign-out": ({ auth, cookie }) => auth.ask("sign-out", cookie, {}),

  async "POST change-password"({ server, request, auth, cookie }) {
    const userId = await auth.userOf(cookie);
    const user = userId && (await userViewOf(server.db, userId));
    if (!user) throw new Problem(401, "sign-in-required", "Sign in first.");
    const body = await parseBody(request, changePassword);
    if (!user.hasPassword) throw new Problem(422, "no-password", "You sign in with a provider, and have no password.");
    await countAttempt(server, user.email);
    const response = await auth.ask("change-password", cookie, { ...body, revokeOtherSessions: true });
    if (response.status !== 400) return response;
    throw new Problem(403, "wrong-password", "The current password is wrong. Nothing was changed.");
  },
};

export async function answerAuth(input: PublicRouteInput<{ endpoint: string[] }>): Promise<Response> {
  const { request, params, server } = input;
  const endpoint = AUTH_ENDPOINTS[`${request.method} ${params.endpoint.join("/")}`];
  if (!endpoint) {
    throw new Problem(404, "unknown-route", `Under /api/auth there are: ${Object.keys(AUTH_ENDPOINTS).join(", ")}.`);
  }
  const cookie = request.headers.get("cookie") ?? "";
  const response = await endpoint({ ...input, cookie, auth: await server.accounts.auth() });
  if (response.status < 400) return new Response(response.body, response);
  if (response.status === 401) throw signInRequired();
  const text = await response.text();
  if (response.status >= 500) throw new Error(`Better Auth answered ${response.status}: ${text}`);
  throw new Problem(response.status, "sign-in-refused", `The request was refused: ${text}`);
}

function providerUnreachable(): Problem {
  const detail = "The sign-in provider does not answer. Try again later, or tell this server's operator.";
  return new Problem(502, "provider-unreachable", detail);
}

async function callback(input: Input, provider: ProviderId): Promise<Response> {
  const path = `callback/${provider}${new URL(input.request.url).search}`;
  const response = await input.auth.askProvider(provider, input.origin, path, input.cookie);
  if (!response) throw providerUnreachable();
  // It is a redirect, with no body to be JSON.
  response.headers.delete("content-type");
  return signedIn(input, response);
}

/** Where the answer begins a session, its user gets what the browser held. */
async function signedIn({ server, auth, cookie }: Input, response: Response): Promise<Response> {
  const issued = response.headers.getSetCookie().map((line) => line.replace(/;.*/, ""));
  const userId = await auth.userOf(issued.join("; "));
  if (userId !== undefined) await mergeBrowser(server, tokenFromCookies(cookie), userId);
  return response;
}
