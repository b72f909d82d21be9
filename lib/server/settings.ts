import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { isLoopbackHost } from "./outbound/addresses.js";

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
}

type Environment = Readonly<Record<string, string | undefined>>;

export function readSettings(host: string, env: Environment): Settings {
  const publicUrl = env.SOAPSTONE_PUBLIC_URL ? parsePublicUrl(env.SOAPSTONE_PUBLIC_URL) : undefined;
  return {
    host,
    dataDir: resolve(env.SOAPSTONE_DATA_DIR || join(homedir(), ".soapstone")),
    publicOrigin: publicUrl?.origin,
    loopbackOnly: isLoopbackHost(host) && (!publicUrl || isLoopbackHost(publicUrl.hostname)),
    secretKey: env.SOAPSTONE_SECRET_KEY ? parseSecretKey(env.SOAPSTONE_SECRET_KEY) : undefined,
    workerDeadlineMs: positiveInteger(env, "SOAPSTONE_WORKER_DEADLINE_MS", 120_000),
    workerMemoryMb: positiveInteger(env, "SOAPSTONE_WORKER_MEMORY_MB", 2048),
  };
}

function parsePublicUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.pathname === "/") return url;
  throw new Error(`SOAPSTONE_PUBLIC_URL is "${text}". Give an origin such as https://soapstone.example.com.`);
}

function parseSecretKey(text: string): string {
  if (text.trim().length >= 32) return text.trim();
  throw new Error("SOAPSTONE_SECRET_KEY is too short. Give 32 random characters or more: openssl rand -base64 32");
}

function positiveInteger(env: Environment, name: string, fallback: number): number {
  const text = env[name];
  if (!text) return fallback;
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new Error(`${name} is "${text}". Give a whole number above 0.`);
}
