import type { LookupAddress } from "node:dns";
import type { HttpAuth } from "../soap/client/options.js";
import type { KeyMaterial, KeyStoreSource } from "./key-store.js";

/** Plain data: with key material given as text, it survives JSON. */
export interface TransportSettings {
  /** Basic, Bearer or NTLM. An Authorization header of the request itself wins. */
  readonly auth?: HttpAuth | { readonly ntlm: NtlmCredentials } | undefined;
  /** HTTP headers for every request. They count as credentials. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly tls?: TlsSettings | undefined;
  /** A URL, or `false` for no proxy. By default, the one that the environment names. */
  readonly proxy?: string | ProxySettings | false | undefined;
  /** Keep the cookies that replies set, for as long as the transport lives. Off by default. */
  readonly cookies?: boolean | undefined;
  /** `false` opens a connection for each request. */
  readonly keepAlive?: boolean | undefined;
  /** `false` asks for replies that are not compressed. */
  readonly compressReplies?: boolean | undefined;
  /** Send requests with gzip. Few services accept it. */
  readonly compressRequests?: boolean | undefined;
}

export interface NtlmCredentials {
  /** `user`, `DOMAIN\user` or `user@domain`. */
  readonly username: string;
  readonly password: string;
  readonly domain?: string | undefined;
  readonly workstation?: string | undefined;
}

export type Authority = KeyMaterial | KeyStoreSource;

export interface TlsSettings {
  /** The certificates to trust, in place of the public authorities. */
  readonly ca?: Authority | readonly Authority[] | undefined;
  /** Trust the public authorities as well as `ca`. */
  readonly alsoTrustPublicAuthorities?: boolean | undefined;
  readonly clientCertificate?: KeyStoreSource | undefined;
  /** The name to ask for and to expect in the certificate, in place of the URL's host. */
  readonly serverName?: string | undefined;
  /** Accept any trusted certificate, whichever host it is for. Its issuer and dates are still checked. */
  readonly dangerouslySkipHostNameCheck?: boolean | undefined;
  /** Accept TLS 1.0 and 1.1, short keys, and servers without secure renegotiation. */
  readonly dangerouslyAllowLegacyTls?: boolean | undefined;
}

export interface ProxySettings {
  /** `http://`, `https://` or `socks5://`. It may hold the credentials. By default, from the environment. */
  readonly url?: string | undefined;
  readonly username?: string | undefined;
  readonly password?: string | undefined;
  /** Hosts to reach directly, written as in NO_PROXY, which it replaces. */
  readonly noProxy?: string | undefined;
  /** Use CONNECT for http:// addresses too. */
  readonly tunnel?: boolean | undefined;
}

/** Lets a program that calls on behalf of others decide where connections may go. A check refuses by throwing. */
export interface OutboundGuard {
  /** For each IP address before it is connected to, a proxy's included. `host` is the name that it came from. */
  checkAddress(address: string, host: string, port?: number): void;
  /** For each host before it is named to a proxy, which resolves it out of our sight. */
  checkProxyTarget(host: string, port: number): void | Promise<void>;
  /** In place of the system's resolver. */
  readonly resolve?: ((host: string) => Promise<LookupAddress[]>) | undefined;
}

/** The settings for an origin that the user did not name, such as one that an import or a redirect leads to. */
export function withoutCredentials(settings: TransportSettings): TransportSettings {
  const tls = { ...settings.tls, clientCertificate: undefined, serverName: undefined };
  return { ...settings, auth: undefined, headers: undefined, tls };
}
