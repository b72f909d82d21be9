import { percentDecoded } from "../../attachments/attachment.js";
import { SoapstoneError, UsageError } from "../../errors.js";
import { TransportError } from "../../http/errors.js";
import type { HttpResponse } from "../../http/transport.js";
import type { ProxySettings } from "../settings.js";

export interface Place {
  readonly host: string;
  readonly port: number;
}

export interface ProxyServer extends Place {
  readonly scheme: "http" | "https" | "socks5";
  readonly username: string;
  readonly password: string;
  readonly authorization: string | undefined;
  readonly tunnel: boolean;
  /** Starts a message: its address without credentials, and the variable that named it. */
  readonly label: string;
}

const SCHEMES: Readonly<Record<string, readonly [ProxyServer["scheme"], number]>> = {
  "http:": ["http", 80],
  "https:": ["https", 443],
  "socks:": ["socks5", 1080],
  "socks5:": ["socks5", 1080],
  "socks5h:": ["socks5", 1080],
};

export function parseProxy(settings: ProxySettings & { readonly url: string }, variable?: string): ProxyServer {
  const text = settings.url.includes("://") ? settings.url : `http://${settings.url}`;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const known = url && SCHEMES[url.protocol];
  if (!url?.hostname || !known || `${url.pathname}${url.search}${url.hash}`.includes("@")) {
    // The text is left out of the message: it may hold a password.
    throw new UsageError(
      `${variable ?? "The proxy"} is not a proxy's URL. Write http://host:port, https://host:port or socks5://host:port, and percent-encode any user:password@ in it.`,
    );
  }
  const { username = percentDecoded(url.username), password = percentDecoded(url.password) } = settings;
  return {
    scheme: known[0],
    host: hostOf(url),
    port: Number(url.port || known[1]),
    username,
    password,
    authorization: username || password ? basicAuthorization(username, password) : undefined,
    tunnel: settings.tunnel ?? false,
    label: `The proxy ${url.protocol}//${url.host}${variable ? ` (from ${variable})` : ""}`,
  };
}

export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}

export function hostAndPort({ host, port }: Place): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}

export function basicAuthorization(username: string, password: string): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}`;
}

export function credentialsRefused({ label, authorization }: ProxyServer): TransportError {
  const problem = authorization ? "refused the credentials. Check" : "wants credentials. Give";
  return new TransportError(`${label} ${problem} proxy.username and proxy.password (--proxy-user).`);
}

/** For an HTTP proxy's own answer. */
export function proxyRefusal(proxy: ProxyServer, target: Place, reply: Omit<HttpResponse, "body">): TransportError {
  const { status, statusText, headers } = reply;
  const challenge = headers["proxy-authenticate"];
  if (challenge && !/\bbasic\b/i.test(challenge)) {
    return new TransportError(
      `${proxy.label} asks for ${challenge.split(/[ ,]/)[0]} authentication, and only Basic is supported. Use a local relay such as Px or Cntlm as the proxy.`,
    );
  }
  if (status === 407 || status === 401) return credentialsRefused(proxy);
  const remedy =
    status < 500
      ? "Ask for that host and port to be allowed, or reach it directly with NO_PROXY (--noproxy)."
      : "Check the host and port, and that the proxy can reach them.";
  return new TransportError(`${proxy.label} answered ${status} ${statusText} for ${hostAndPort(target)}. ${remedy}`);
}

/** For a failure on the way to the proxy, which would otherwise read as the service's. */
export function proxyFailure({ label }: ProxyServer, error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof SoapstoneError) return error;
  const { code = "", reason = error.message || code } = error as { code?: string; reason?: string };
  const remedy = /CERT|^UNABLE_TO/.test(code)
    ? "Use the name in its certificate, and give its issuer as tls.ca (--cacert)."
    : "Check its scheme, host and port, or go without it with proxy: false (--noproxy '*').";
  return new TransportError(`${label} could not be used: ${reason}. ${remedy}`, { cause: error });
}
