import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { type AccountSettings, readAccountSettings } from "./accounts/settings.js";
import { Environment, type Variables } from "./environment.js";
import { type LimitSettings, readLimitSettings } from "./limits/settings.js";
import { type OperationSettings, readOperationSettings } from "./operations/settings.js";
import { isLoopbackHost } from "./outbound/addresses.js";
import { type OutboundSettings, readOutboundSettings } from "./outbound/settings.js";
import { readStorageSettings, type StorageSettings } from "./storage/settings.js";

export interface Settings {
  readonly host: string;
  readonly dataDir: string;
  /** The origin that users reach the server at, behind a proxy or under a DNS name. */
  readonly publicOrigin: string | undefined;
  /** Only this machine can reach the server, so its user may reach private addresses through it. */
  readonly loopbackOnly: boolean;
  /** What secrets are encrypted with. Without it, a file in the data folder holds the key. */
  readonly secretKey: string | undefined;
  readonly workerDeadlineMs: number;
  readonly workerMemoryMb: number;
  readonly storage: StorageSettings;
  readonly accounts: AccountSettings;
  readonly limits: LimitSettings;
  readonly outbound: OutboundSettings;
  readonly operations: OperationSettings;
}

export function readSettings(host: string, variables: Variables): Settings {
  const env = new Environment(variables);
  const settings = gather(host, env);
  env.check();
  return settings;
}

/** For `soapstone serve`, which also takes `PORT` where it was given no port. */
export function readServeSettings(host: string, given: number | undefined, variables: Variables): [Settings, number] {
  const env = new Environment(variables);
  const [settings, port] = [gather(host, env), given ?? readPort(env)];
  env.check();
  return [settings, port];
}

/** The variables that the server reads. */
export function settingNames(): readonly string[] {
  const env = new Environment({});
  gather("127.0.0.1", env);
  return env.names;
}

function gather(host: string, env: Environment): Settings {
  const publicUrl = readPublicUrl(env);
  const publicMode = env.flag("SOAPSTONE_PUBLIC_MODE", false);
  const loopbackOnly = !publicMode && isLoopbackHost(host) && (!publicUrl || isLoopbackHost(publicUrl.hostname));
  return {
    host,
    dataDir: resolve(env.text("SOAPSTONE_DATA_DIR") ?? join(homedir(), ".soapstone")),
    publicOrigin: publicUrl?.origin,
    loopbackOnly,
    secretKey: readSecretKey(env),
    workerDeadlineMs: env.integer("SOAPSTONE_WORKER_DEADLINE_MS", 120_000),
    workerMemoryMb: env.integer("SOAPSTONE_WORKER_MEMORY_MB", 2048),
    storage: readStorageSettings(env),
    accounts: readAccountSettings(env, loopbackOnly),
    limits: readLimitSettings(env, loopbackOnly),
    outbound: readOutboundSettings(env),
    operations: readOperationSettings(env, loopbackOnly),
  };
}

function readPort(env: Environment): number {
  const text = env.text("PORT") ?? "3000";
  if (!/^\d+$/.test(text) || Number(text) > 65_535) env.refuse(`PORT is "${text}". Give a number from 0 to 65535.`);
  return Number(text);
}

function readPublicUrl(env: Environment): URL | undefined {
  const text = env.text("SOAPSTONE_PUBLIC_URL");
  if (text === undefined) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.pathname === "/") return url;
  const shown = text.replace(/[^/]*@/, "");
  env.refuse(`SOAPSTONE_PUBLIC_URL is "${shown}". Give an origin with no path, such as https://soapstone.example.com.`);
  return undefined;
}

function readSecretKey(env: Environment): string | undefined {
  const text = env.text("SOAPSTONE_SECRET_KEY");
  if (text !== undefined && text.length < 32) {
    env.refuse("SOAPSTONE_SECRET_KEY is too short. Give 32 random characters or more: openssl rand -base64 32");
  }
  return text;
}
