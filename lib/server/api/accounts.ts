// Accounts and API tokens. The routes under /api/auth are Better Auth's; their errors are problem documents too.
import { z } from "zod";
import { expiresAt, name } from "./requests.js";

export const [MIN_PASSWORD_LENGTH, MAX_PASSWORD_LENGTH] = [8, 128];

export type ProviderId = "github" | "oidc";

export interface UserView {
  readonly id: string;
  readonly email: string;
  readonly name: string;
  /** False for someone who signs in with a provider alone. */
  readonly hasPassword: boolean;
}

/** GET /api/v1/account, which answers anyone. */
export interface AccountView {
  readonly user: UserView | null;
  readonly requireSignIn: boolean;
  /** Whether people can make an account with a password themselves. */
  readonly signUp: boolean;
  readonly providers: readonly { readonly id: ProviderId; readonly name: string }[];
  /** How long a project without an account lives after its last use. Null is for ever. */
  readonly anonymousDays: number | null;
}

export const email = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .pipe(z.email("must be an e-mail address, such as name@example.com"));

/** It is normalised on the request thread before it is hashed. */
const guess = z.string().max(MAX_PASSWORD_LENGTH, `must have at most ${MAX_PASSWORD_LENGTH} characters`);

export const password = guess.min(MIN_PASSWORD_LENGTH, `must have at least ${MIN_PASSWORD_LENGTH} characters`);

/** POST /api/auth/sign-up/email signs in too. It answers `{ user }` and sets the session's cookie. */
export const signUp = z.object({ email, password, name: z.literal("").or(name).optional() });

/** POST /api/auth/sign-in/email answers as signing up does. POST /api/auth/sign-out ends the session. */
export const signIn = z.object({ email, password: z.string(), rememberMe: z.boolean().optional() });

const path = z.string().max(2000).startsWith("/", "must be a path on this server");

/**
 * POST /api/auth/sign-in/social answers `{ url }`, where the browser goes. It comes back through
 * GET /api/auth/callback/{provider} to `callbackURL`, or to `errorCallbackURL` with `?error=`.
 */
export const signInWithProvider = z.object({
  provider: z.enum(["github", "oidc"]),
  callbackURL: path.default("/"),
  errorCallbackURL: path.default("/sign-in"),
});

/** POST /api/auth/change-password ends the user's other sessions. */
export const changePassword = z.object({ currentPassword: z.string(), newPassword: password });

/** DELETE /api/v1/account answers 204. It wants the `password`, or from a user who has none the `email`. */
export const deleteAccount = z.strictObject({ password: guess.optional(), email: z.string().optional() });

/** POST /api/v1/tokens */
export const newApiToken = z.strictObject({
  name,
  scope: z.enum(["read", "write"]),
  /** Calls and checks use the user's stored secrets, so neither scope includes them. */
  calls: z.boolean().default(false),
  /** The only project that it reaches. */
  projectId: z.string().max(100).regex(/^\w+$/, "must be a project's id").nullish(),
  expiresAt,
});

export type ApiTokenRequest = z.input<typeof newApiToken>;

/** DELETE /api/v1/tokens/{tokenId} revokes it, and answers 204. */
export interface ApiTokenView {
  readonly id: string;
  readonly name: string;
  readonly scope: "read" | "write";
  readonly calls: boolean;
  readonly project?: { readonly id: string; readonly name: string };
  readonly createdAt: string;
  readonly expiresAt?: string;
  /** To the minute. */
  readonly lastUsedAt?: string;
}

/** GET /api/v1/tokens, newest first. */
export interface ApiTokenList {
  readonly tokens: readonly ApiTokenView[];
}

/** 201 from POST /api/v1/tokens. `token` is given only now: it is stored hashed. */
export interface CreatedApiToken extends ApiTokenView {
  readonly token: string;
}
