import { constants } from "node:crypto";
import { isIP, type Socket } from "node:net";
import * as tls from "node:tls";
import { UsageError } from "../errors.js";
import { readCertificates, readKeyStore } from "./key-store.js";
import type { Authority, TlsSettings } from "./settings.js";

export interface Tls {
  toService(socket: Socket, host: string): Promise<Socket>;
  /** A proxy sees no client certificate, and none of the switches loosens its check. */
  toProxy(socket: Socket, host: string): Promise<Socket>;
}

/** Reads the key material, once for all connections. */
export async function loadTls(settings: TlsSettings): Promise<Tls> {
  const sources = [settings.ca ?? []].flat() as Authority[];
  const own = (await Promise.all(sources.map((source) => readCertificates(source, "The CA file")))).flat();
  // As in Java, a trusted certificate need not be a root.
  const trust = (others: readonly string[]): tls.SecureContextOptions =>
    own.length > 0 ? { ca: [...own, ...others], allowPartialTrustChain: true } : {};
  const pair = settings.clientCertificate && (await readKeyStore(settings.clientCertificate, "The client certificate"));
  const secureContext = createContext({
    ...trust(settings.alsoTrustPublicAuthorities ? tls.rootCertificates : []),
    ...(pair && { key: pair.key, cert: pair.certificates.join("") }),
    ...(settings.dangerouslyAllowLegacyTls && {
      minVersion: "TLSv1",
      ciphers: "DEFAULT:@SECLEVEL=0",
      secureOptions: constants.SSL_OP_LEGACY_SERVER_CONNECT,
    }),
  });
  const anyName = settings.dangerouslySkipHostNameCheck && { checkServerIdentity: () => undefined };
  let proxyContext: tls.SecureContext | undefined;
  return {
    toService: (socket, host) => handshake(settings.serverName || host, { socket, secureContext, ...anyName }),
    toProxy(socket, host) {
      proxyContext ??= createContext(trust(tls.rootCertificates));
      return handshake(host, { socket, secureContext: proxyContext });
    },
  };
}

function createContext(options: tls.SecureContextOptions): tls.SecureContext {
  try {
    return tls.createSecureContext(options);
  } catch (error) {
    throw new UsageError(
      `The client certificate cannot be used (${(error as Error).message}). Get a stronger one, or set tls.dangerouslyAllowLegacyTls (--dangerously-allow-legacy-tls).`,
    );
  }
}

function handshake(host: string, options: tls.ConnectionOptions): Promise<Socket> {
  return new Promise((resolve, reject) => {
    const socket = tls.connect({ ...options, host, ...(!isIP(host) && { servername: host }) }, () => resolve(socket));
    socket.on("error", reject).on("close", () => reject(new Error("the connection closed during the TLS handshake")));
  });
}
