import type { BetterAuthOptions } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { genericOAuth } from "better-auth/plugins/generic-oauth";
import { newId } from "../access/tokens.js";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH, type ProviderId } from "../api/accounts.js";
import type { ServerContext } from "../context.js";
import type { AccountSettings } from "./settings.js";

const SESSION_SECONDS = 30 * 24 * 3600;

/** A provider only says who someone is, so its tokens are not kept. */
async function withoutTokens<Row extends object>(row: Row): Promise<{ data: Row }> {
  return { data: { ...row, accessToken: null, refreshToken: null, idToken: null } };
}

export function authOptions(
  { db, settings }: Pick<ServerContext, "db" | "settings">,
  baseURL: string,
): BetterAuthOptions {
  return {
    baseURL,
    database: prismaAdapter(db, {
      provider: settings.storage.databaseUrl ? "postgresql" : "sqlite",
      transaction: true,
    }),
    telemetry: { enabled: false },
    // Attempts are counted in the database before they get here.
    rateLimit: { enabled: false },
    emailAndPassword: {
      enabled: true,
      minPasswordLength: MIN_PASSWORD_LENGTH,
      maxPasswordLength: MAX_PASSWORD_LENGTH,
    },
    session: { expiresIn: SESSION_SECONDS, cookieCache: { enabled: false } },
    // No mail is sent, so an address proves nothing.
    account: { accountLinking: { enabled: false }, updateAccountOnSignIn: false },
    databaseHooks: { account: { create: { before: withoutTokens } } },
    onAPIError: { throw: true, errorURL: `${baseURL}/sign-in` },
    advanced: {
      cookiePrefix: "soapstone",
      database: { generateId: newId },
      ipAddress: { disableIpTracking: true },
      // Better Auth would turn it off under a test runner.
      disableOriginCheck: false,
    },
  };
}

export function providerOptions({ github, oidc, signUp }: AccountSettings, provider: ProviderId): BetterAuthOptions {
  const disableSignUp = !signUp.provider;
  if (provider === "github") return { socialProviders: github ? { github: { ...github, disableSignUp } } : {} };
  const config = oidc && {
    providerId: "oidc",
    clientId: oidc.clientId,
    clientSecret: oidc.clientSecret,
    discoveryUrl: `${oidc.issuer}/.well-known/openid-configuration`,
    scopes: ["openid", "email", "profile"],
    requireIdTokenVerification: true,
    // A subject is unique only for its issuer.
    accountSubject: ({ profile }: { profile: { sub?: unknown } }) =>
      profile.sub ? `${oidc.issuer}#${profile.sub}` : "",
    disableSignUp,
  };
  return { plugins: config ? [genericOAuth({ config: [config] })] : [] };
}
