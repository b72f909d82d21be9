import { expect } from "vitest";

export const PASSWORD = "correct horse battery";
export const TOKENS = "/api/v1/tokens";
export const ACCOUNT = "/api/v1/account";
export const PAST = new Date("2020-01-01T00:00:00Z");

export const idOf = (project: string) => project.split("/").pop();

let accounts = 0;

/** Makes an account in this user's browser. */
export async function signedUp(server, user = server.user()) {
  const email = `user${++accounts}@example.com`;
  const { status, text } = await user.post("/api/auth/sign-up/email", { email, password: PASSWORD });
  expect(status, text).toBe(200);
  return Object.assign(user, { email });
}

export const signIn = (user, email: string, password = PASSWORD) =>
  user.post("/api/auth/sign-in/email", { email, password });

/** A script that sends a new token of the owner's. */
export async function withToken(server, owner, scope: object) {
  const { status, json } = await owner.post(TOKENS, { name: "Script", ...scope });
  expect(status, json.detail).toBe(201);
  return Object.assign(server.user({ authorization: `Bearer ${json.token}` }), { tokenId: json.id });
}
