import type { Environment } from "../environment.js";
import type { Level } from "./log.js";
import { parseTrustedProxies, type TrustedProxies } from "./proxies.js";

export interface OperationSettings {
  readonly logLevel: Level | "silent";
  readonly trustedProxies: TrustedProxies;
  readonly metricsToken: string | undefined;
  readonly requestTimeoutMs: number;
  /** How long a server that was told to stop still takes requests, while its health check fails. */
  readonly shutdownDelayMs: number;
  readonly shutdownGraceMs: number;
}

const LEVELS = ["silent", "error", "warn", "info", "debug"] as const;

export function readOperationSettings(env: Environment, loopbackOnly: boolean): OperationSettings {
  return {
    logLevel: env.choice("SOAPSTONE_LOG_LEVEL", LEVELS, loopbackOnly ? "warn" : "info"),
    trustedProxies: readTrustedProxies(env),
    metricsToken: readMetricsToken(env),
    requestTimeoutMs: env.integer("SOAPSTONE_REQUEST_TIMEOUT_MS", 300_000),
    shutdownDelayMs: env.integer("SOAPSTONE_SHUTDOWN_DELAY_MS", 0, 0),
    shutdownGraceMs: env.integer("SOAPSTONE_SHUTDOWN_GRACE_MS", 20_000, 0),
  };
}

function readTrustedProxies(env: Environment): TrustedProxies {
  const text = env.text("SOAPSTONE_TRUST_PROXY") ?? "0";
  const proxies = parseTrustedProxies(text);
  if (proxies !== undefined) return proxies;
  env.refuse(
    `SOAPSTONE_TRUST_PROXY is "${text}". Give the number of proxies before the server, or their addresses: 1, or 127.0.0.1,10.0.0.0/8.`,
  );
  return 0;
}

function readMetricsToken(env: Environment): string | undefined {
  const text = env.text("SOAPSTONE_METRICS_TOKEN");
  if (text !== undefined && !/^[!-~]{16,}$/.test(text)) {
    env.refuse("SOAPSTONE_METRICS_TOKEN needs 16 ASCII characters or more, and no space: openssl rand -hex 24");
  }
  return text;
}
