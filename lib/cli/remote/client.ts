import type { HttpHeaders, Transport, TransportResponse } from "../../runtime/http/transport.js";
import { nodeTransport } from "../../runtime/node/transport.js";
import type { ProblemView } from "../../server/api/views.js";
import { Failure } from "../support/failure.js";
import { transportSettings } from "../support/transport.js";
import type { RemoteFlags } from "./flags.js";
import { projectIdIn, type Target } from "./target.js";

/** The server compiles before it answers. */
const DEFAULT_TIMEOUT_MS = 300_000;
const MAX_REPLY_BYTES = 2 ** 30;
const MAX_REDIRECTS = 5;

export const PROJECTS = "/api/v1/projects";

interface Reply extends TransportResponse {
  readonly body: Uint8Array;
}

/** The HTTP API of one server. Nothing is sent to any other origin. */
export class Client {
  readonly #target: Target;
  readonly #transport: Transport;
  readonly #timeoutMs: number;

  private constructor(target: Target, transport: Transport, timeoutMs: number) {
    this.#target = target;
    this.#transport = transport;
    this.#timeoutMs = timeoutMs;
  }

  /** The credentials among the flags are for fetching a contract, and stay out of this. */
  static async open(target: Target, flags: RemoteFlags): Promise<Client> {
    const { tls, proxy } = await transportSettings(flags);
    const trust = { ca: tls?.ca, alsoTrustPublicAuthorities: tls?.alsoTrustPublicAuthorities };
    return new Client(target, nodeTransport({ tls: trust, proxy, cookies: true }), flags.timeout ?? DEFAULT_TIMEOUT_MS);
  }

  /** The project's path in the API. A share link is opened first, which sets a cookie. */
  async projectPath(): Promise<string> {
    const { origin, projectId, link } = this.#target;
    if (link === undefined) return `${PROJECTS}/${projectId}`;
    const reply = await this.#exchange("GET", origin + link, {}, new Uint8Array());
    const location = URL.parse(reply.headers.location ?? "", origin);
    const id = location && projectIdIn(location);
    if (!id) throw this.#refusal(reply);
    return `${PROJECTS}/${id}`;
  }

  async json<View>(method: string, path: string, body?: object): Promise<View> {
    const reply = await this.#send(method, path, body);
    const json = this.#jsonOf(reply, "application/json");
    if (!json) throw this.#refusal(reply);
    return json as View;
  }

  async zip(path: string): Promise<Uint8Array> {
    const reply = await this.#send("GET", path);
    if (reply.headers["content-type"] !== "application/zip") throw this.#refusal(reply);
    return reply.body;
  }

  async #send(method: string, path: string, body?: object): Promise<Reply> {
    const { origin, token } = this.#target;
    const content = body && (body instanceof FormData ? new Response(body) : Response.json(body));
    const type = content?.headers.get("content-type");
    const headers = { ...(token && { authorization: `Bearer ${token}` }), ...(type && { "content-type": type }) };
    const bytes = new Uint8Array((await content?.arrayBuffer()) ?? []);
    let url = new URL(path, origin);
    for (let redirects = 0; ; redirects++) {
      const reply = await this.#exchange(method, url.href, headers, bytes);
      const { status } = reply;
      if (status >= 200 && status < 300) return reply;
      const next = status < 400 && reply.headers.location ? URL.parse(reply.headers.location, url) : null;
      if (next && next.origin !== origin) {
        const remedy = "If that is the server's address now, give it as the server.";
        throw this.#failure("transport", `${origin} redirects to ${next.origin}, where nothing was sent. ${remedy}`);
      }
      const keepsMethod = method === "GET" || status >= 307;
      if (!next || !keepsMethod || redirects === MAX_REDIRECTS) throw this.#refusal(reply);
      url = next;
    }
  }

  async #exchange(method: string, url: string, headers: HttpHeaders, body: Uint8Array): Promise<Reply> {
    const { origin } = this.#target;
    const signal = AbortSignal.timeout(this.#timeoutMs);
    const request = { method, url, headers: { accept: "application/json, */*;q=0.5", ...headers }, body };
    try {
      return (await this.#transport(request, { signal, maxReplyBytes: MAX_REPLY_BYTES })) as Reply;
    } catch (error) {
      if (signal.aborted) throw new Failure("timeout", `${origin} gave no answer in ${this.#timeoutMs / 1000} s.`);
      const cause = error instanceof Error ? error.message : String(error);
      throw this.#failure("transport", `${origin} could not be reached: ${cause}`);
    }
  }

  #jsonOf({ headers, body }: Reply, type: string): object | undefined {
    if (!headers["content-type"]?.startsWith(type)) return undefined;
    try {
      return Object(JSON.parse(this.#withoutToken(new TextDecoder().decode(body))));
    } catch {
      return undefined;
    }
  }

  #refusal(reply: Reply): Failure {
    const { status } = reply;
    const problem: Partial<ProblemView> = this.#jsonOf(reply, "application/problem+json") ?? {};
    const { detail, diagnostics, issues } = problem;
    if (typeof detail !== "string") {
      const message = `${this.#target.origin} answered with HTTP ${status}, and not as Soapstone does. Check the address.`;
      return new Failure("transport", message);
    }
    const kind =
      status >= 500 || status === 429 ? "transport" : [401, 403, 404].includes(status) ? "access" : "refused";
    return new Failure(kind, detail, { ...(diagnostics && { diagnostics }), ...(issues && { issues }) });
  }

  #failure(kind: string, message: string): Failure {
    return new Failure(kind, this.#withoutToken(message));
  }

  /** A proxy's error page may quote the request. */
  #withoutToken(text: string): string {
    const { token } = this.#target;
    // Anything shorter is no token, and may be part of a word.
    return token && token.length >= 16 ? text.replaceAll(token, "***") : text;
  }
}
