import { changePassword, deleteAccount, newApiToken, signIn, signInWithProvider, signUp } from "../api/accounts.js";
import { CREATED, type Operation, operation } from "./operation.js";

export const ACCOUNTS: readonly Operation[] = [
  operation("signUp", "POST /api/auth/sign-up/email", "anyone", "Make an account, and sign in", {
    body: signUp,
    answer: [{ type: "object" }],
  }),
  operation("signIn", "POST /api/auth/sign-in/email", "anyone", "Sign in with a password", {
    body: signIn,
    answer: [{ type: "object" }],
  }),
  operation("signInWithProvider", "POST /api/auth/sign-in/social", "anyone", "Begin to sign in with a provider", {
    body: signInWithProvider,
    answer: [{ type: "object" }],
  }),
  operation("returnFromGitHub", "GET /api/auth/callback/github", "anyone", "Where GitHub sends the browser back to", {
    status: [302],
  }),
  operation(
    "returnFromOidc",
    "GET /api/auth/callback/oidc",
    "anyone",
    "Where the OpenID provider sends the browser back to",
    { status: [302] },
  ),
  operation("getSession", "GET /api/auth/get-session", "anyone", "Get Better Auth's view of the session", {
    answer: [{ type: ["object", "null"] }],
  }),
  operation("signOut", "POST /api/auth/sign-out", "session", "Sign out", { answer: [{ type: "object" }] }),
  operation("changePassword", "POST /api/auth/change-password", "session", "Change your password", {
    body: changePassword,
    answer: [{ type: "object" }],
  }),
  operation("getAccount", "GET /api/v1/account", "anyone", "See who is signed in, and how one signs in here", {
    answer: ["AccountView"],
  }),
  operation("deleteAccount", "DELETE /api/v1/account", "session", "Delete your account and its projects for good", {
    body: deleteAccount,
  }),
  operation("listTokens", "GET /api/v1/tokens", "session", "List your API tokens", { answer: ["ApiTokenList"] }),
  operation("createToken", "POST /api/v1/tokens", "session", "Make an API token", {
    body: newApiToken,
    status: CREATED,
    answer: ["CreatedApiToken"],
  }),
  operation("revokeToken", "DELETE /api/v1/tokens/{tokenId}", "session", "Revoke an API token"),
];

export const SERVER: readonly Operation[] = [
  operation("checkHealth", "GET /api/health", "anyone", "See whether the database answers", { answer: ["Health"] }),
  operation("describeApi", "GET /api/v1/openapi.json", "anyone", "Get this description", {
    answer: [{ type: "object" }],
  }),
];
