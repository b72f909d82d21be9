import { ReplyTooLarge } from "../../runtime/http/errors.js";
import type { HttpHeaders, Transport, TransportResponse } from "../../runtime/http/transport.js";
import { type OutboundGuard, type TransportSettings, withoutCredentials } from "../../runtime/node/settings.js";
import { Budget } from "./limits.js";
import { percentDecode } from "./location.js";

/** Gives the body, and the URL that it came from after redirects. Rejects for an HTTP error. */
export type DocumentFetcher = (url: string) => Promise<{ url: string; bytes: Uint8Array }>;

export interface HttpOptions {
  /** As for calls. Its credentials go only to the origins of the URLs given, and to `credentialOrigins`. */
  readonly transport?: TransportSettings | undefined;
  readonly credentialOrigins?: readonly string[] | undefined;
  /** For each document. 30,000 by default. */
  readonly timeoutMs?: number | undefined;
  readonly guard?: OutboundGuard | undefined;
}

const DEFAULT_TIMEOUT_MS = 30_000;
const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

/** Fetches documents over the Node transport, and keeps credentials to the origins that they were given for. */
export class HttpFetcher {
  readonly #maxBytes: number;
  readonly #options: HttpOptions;
  /** The origins that get the credentials, each with the Basic ones that its URL held. */
  readonly #trusted = new Map<string, HttpHeaders>();
  #transports: Promise<Record<"trusted" | "anonymous", Transport>> | undefined;

  constructor(maxBytes: number, options: HttpOptions) {
    this.#maxBytes = maxBytes;
    this.#options = options;
    for (const origin of options.credentialOrigins ?? []) if (URL.canParse(origin)) this.trust(origin);
  }

  trust(address: string): void {
    const { origin, protocol, hostname, port, username, password } = new URL(address);
    const basic = Buffer.from(`${percentDecode(username)}:${percentDecode(password)}`).toString("base64");
    const headers = username || password ? { authorization: `Basic ${basic}` } : (this.#trusted.get(origin) ?? {});
    this.#trusted.set(origin, headers);
    // As in a call, they may go on to the same host with TLS.
    if (protocol === "http:" && !port) this.#trusted.set(`https://${hostname}`, headers);
  }

  readonly fetch: DocumentFetcher = async (address) => {
    const timeoutMs = this.#options.timeoutMs || DEFAULT_TIMEOUT_MS;
    const signal = AbortSignal.timeout(timeoutMs);
    try {
      return await this.#follow(new URL(address), signal);
    } catch (error) {
      if (error instanceof ReplyTooLarge) new Budget({ maxBytes: this.#maxBytes }).spend(bare(address), Infinity);
      throw signal.aborted ? new Error(`no answer in ${timeoutMs / 1000} s`) : error;
    }
  };

  async #follow(first: URL, signal: AbortSignal): ReturnType<DocumentFetcher> {
    this.#transports ??= this.#createTransports();
    const { trusted, anonymous } = await this.#transports;
    let url = first;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const credentials = this.#trusted.get(url.origin);
      const headers = { accept: "text/xml, application/xml, */*;q=0.5", ...credentials };
      const request = { method: "GET", url: bare(url), headers, body: new Uint8Array() };
      const reply = await (credentials ? trusted : anonymous)(request, { signal, maxReplyBytes: this.#maxBytes });
      const {
        status,
        headers: { location },
      } = reply;
      // The copy owns its memory, so it can be handed to another thread.
      if (status >= 200 && status < 300) return { url: request.url, bytes: (reply.body as Uint8Array).slice() };
      if (!REDIRECTS.includes(status) || !location) throw new Error(this.#describe(reply, url));
      url = new URL(location, url);
    }
    throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
  }

  async #createTransports(): Promise<Record<"trusted" | "anonymous", Transport>> {
    const { nodeTransport } = await import("../../runtime/node/transport.js");
    const { transport, guard } = this.#options;
    const settings = { ...transport, cookies: transport?.cookies ?? true };
    return { trusted: nodeTransport(settings, guard), anonymous: nodeTransport(withoutCredentials(settings), guard) };
  }

  #describe({ status, statusText, headers }: TransportResponse, { origin }: URL): string {
    const answer = `the server answered ${status} ${statusText}`.trim();
    if (status !== 401 && status !== 403) return answer;
    const scheme = /^\w+/.exec(headers["www-authenticate"] ?? "")?.[0];
    const asks = `${answer}${scheme ? ` and asks for ${scheme} credentials` : ""}`;
    if (this.#trusted.has(origin)) return asks;
    return `${asks}. None go to ${origin} unless it is in credentialOrigins (--credential-origin)`;
  }
}

function bare(address: string | URL): string {
  return Object.assign(new URL(address), { username: "", password: "" }).href;
}

export function describeFetchError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const cause = error instanceof TypeError && error.cause instanceof Error ? error.cause : error;
  return (cause.message || ((cause as NodeJS.ErrnoException).code ?? error.message)).replace(/\.$/, "");
}
