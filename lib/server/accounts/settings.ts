import type { Environment } from "../environment.js";
import { isLoopbackHost } from "../outbound/addresses.js";

interface Client {
  readonly clientId: string;
  readonly clientSecret: string;
}

export interface AccountSettings {
  readonly requireSignIn: boolean;
  /** The ways in which people can make an account themselves. */
  readonly signUp: { readonly password: boolean; readonly provider: boolean };
  /** How long a project without an account lives after its last use; undefined is for ever. */
  readonly anonymousDays: number | undefined;
  /** Of one address at one account; 0 is no limit. */
  readonly attemptsPerMinute: number;
  readonly github: Client | undefined;
  readonly oidc: (Client & { readonly issuer: string; readonly name: string }) | undefined;
}

const MAX_DAYS = 36_500;

export function readAccountSettings(env: Environment, loopbackOnly: boolean): AccountSettings {
  const providersOnly = env.text("SOAPSTONE_SIGN_UP")?.toLowerCase() === "providers";
  const password = !providersOnly && env.flag("SOAPSTONE_SIGN_UP", true);
  const days = env.integer("SOAPSTONE_ANONYMOUS_DAYS", 0, 0);
  if (days > MAX_DAYS) env.refuse(`SOAPSTONE_ANONYMOUS_DAYS is ${days}. Give at most ${MAX_DAYS}, or 0 for ever.`);
  const github = together(env, {
    clientId: "SOAPSTONE_GITHUB_CLIENT_ID",
    clientSecret: "SOAPSTONE_GITHUB_CLIENT_SECRET",
  });
  const oidc = readOidc(env);
  if (providersOnly && !github && !oidc) {
    env.refuse('SOAPSTONE_SIGN_UP is "providers", but there is none. Set up GitHub or OpenID Connect, or give false.');
  }
  return {
    requireSignIn: env.flag("SOAPSTONE_REQUIRE_SIGN_IN", false),
    signUp: { password, provider: password || providersOnly },
    anonymousDays: days || undefined,
    attemptsPerMinute: env.integer("SOAPSTONE_SIGN_IN_ATTEMPTS", loopbackOnly ? 0 : 10, 0),
    github,
    oidc,
  };
}

function readOidc(env: Environment): AccountSettings["oidc"] {
  const name = env.text("SOAPSTONE_OIDC_NAME") ?? "OpenID Connect";
  const oidc = together(env, {
    issuer: "SOAPSTONE_OIDC_ISSUER",
    clientId: "SOAPSTONE_OIDC_CLIENT_ID",
    clientSecret: "SOAPSTONE_OIDC_CLIENT_SECRET",
  });
  if (!oidc) return undefined;
  const url = URL.canParse(oidc.issuer) ? new URL(oidc.issuer) : undefined;
  const isSafe = url?.protocol === "https:" || (url?.protocol === "http:" && isLoopbackHost(url.hostname));
  if (!isSafe || url.search || url.hash) {
    env.refuse(`SOAPSTONE_OIDC_ISSUER is "${oidc.issuer}". Give an https URL such as https://login.example.com.`);
  }
  return { ...oidc, name, issuer: oidc.issuer.replace(/\/(\.well-known\/openid-configuration)?$/, "") };
}

/** Variables of which all or none must be set. */
function together<Key extends string>(env: Environment, names: Record<Key, string>): Record<Key, string> | undefined {
  const all: string[] = Object.values(names);
  const missing = all.filter((name) => env.text(name) === undefined);
  if (missing.length === 0) {
    const values = Object.entries<string>(names).map(([key, name]) => [key, env.text(name)]);
    return Object.fromEntries(values);
  }
  const given = all.find((name) => !missing.includes(name));
  if (given) env.refuse(`${given} is set, so set ${missing.join(" and ")} too.`);
  return undefined;
}
