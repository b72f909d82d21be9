import type { ProxySettings, TlsSettings, TransportSettings } from "../../runtime/node/settings.js";
import { decodeXmlBytes } from "../../runtime/xml/charset.js";
import { Failure } from "./failure.js";
import { readInput } from "./input.js";
import type { TransportFlags } from "./transport-flags.js";

const known = new WeakMap<TransportFlags, Promise<TransportSettings>>();

/** The settings that the flags stand for. Files are read once, since one may be a pipe. */
export function transportSettings(flags: TransportFlags): Promise<TransportSettings> {
  const settings = known.get(flags) ?? readSettings(flags);
  known.set(flags, settings);
  return settings;
}

async function readSettings(flags: TransportFlags): Promise<TransportSettings> {
  const cookie = await readSecret(flags.cookie);
  return {
    auth: await readAuth(flags),
    headers: { ...(cookie && { cookie }), ...flags.header },
    tls: await readTls(flags),
    proxy: await readProxy(flags),
    cookies: true,
    compressReplies: flags.compressed,
    compressRequests: flags.compressRequest,
  };
}

async function readAuth({ user, ntlm, bearer }: TransportFlags): Promise<TransportSettings["auth"]> {
  if (user && bearer) {
    throw new Failure("usage", "Give --user (SOAPSTONE_USER) or --bearer (SOAPSTONE_BEARER), not both.");
  }
  const credentials = await readCredentials("--user", user, process.env.SOAPSTONE_PASSWORD);
  if (ntlm && !credentials) throw new Failure("usage", "--ntlm needs --user, as DOMAIN\\name:password.");
  if (credentials) return ntlm ? { ntlm: credentials } : credentials;
  const token = await readSecret(bearer);
  return token ? { bearer: token.trim() } : undefined;
}

async function readTls(flags: TransportFlags): Promise<TlsSettings> {
  const { cacert = [], cert, key, alias, serverName, dangerouslySkipHostNameCheck, dangerouslyAllowLegacyTls } = flags;
  if (!cert && (key || alias)) throw new Failure("usage", `${key ? "--key" : "--alias"} needs --cert.`);
  const password = await readSecret(flags.cacertPass);
  return {
    ca: await Promise.all(cacert.map(async (path) => ({ data: await readInput(path), password }))),
    alsoTrustPublicAuthorities: flags.caNative,
    clientCertificate: cert
      ? {
          data: await readInput(cert),
          key: key && (await readInput(key)),
          password: await readSecret(flags.pass),
          keyPassword: await readSecret(flags.keyPass),
          alias,
        }
      : undefined,
    serverName,
    dangerouslySkipHostNameCheck,
    dangerouslyAllowLegacyTls,
  };
}

async function readProxy({
  proxy: url,
  proxyUser,
  proxytunnel,
  noproxy,
}: TransportFlags): Promise<ProxySettings | false> {
  // As with curl, an empty --proxy overrides the variables.
  if (url === "") return false;
  return { url, ...(await readCredentials("--proxy-user", proxyUser)), tunnel: proxytunnel, noProxy: noproxy };
}

export async function readCredentials(
  flag: string,
  value: string | undefined,
  password?: string,
): Promise<{ username: string; password: string } | undefined> {
  const text = await readSecret(value);
  if (!text) return undefined;
  const colon = text.indexOf(":");
  if (colon >= 0) return { username: text.slice(0, colon), password: text.slice(colon + 1) };
  if (password !== undefined) return { username: text, password };
  throw new Failure("usage", `${flag} has no password. Write it as name:password.`);
}

/** `@file` stands for the file's first line, and `@@` for a secret's own `@`. */
export async function readSecret(value: string | undefined): Promise<string | undefined> {
  if (!value?.startsWith("@")) return value;
  if (value.startsWith("@@")) return value.slice(1);
  const bytes = await readInput(value.slice(1)).catch(() => {
    // The name is left out of the message: it may be the secret itself.
    throw new Failure("usage", "The @file of a secret cannot be read. If the secret itself starts with @, write @@.");
  });
  return decodeXmlBytes(bytes).text.split(/\r?\n/)[0];
}
