import { Agent, type AgentOptions, type ClientRequestArgs, type IncomingMessage, request } from "node:http";
import type { Duplex } from "node:stream";
import { ReplyTooLarge } from "../http/errors.js";
import { noticeClosedConnections } from "../http/node-http.js";
import type { HttpHeaders } from "../http/transport.js";
import type { Connector } from "./connector.js";
import type { Reply, Trip } from "./trip.js";

/** Below the five seconds after which many servers close a connection, perhaps just as a request sets out on it. */
const IDLE_MS = 4000;

const SPELLINGS = /* @__PURE__ */ new Map(
  ["Host", "User-Agent", "Accept", "Accept-Encoding", "Content-Type", "Content-Length", "SOAPAction"].map((name) => [
    name.toLowerCase(),
    name,
  ]),
);

interface TripOptions extends ClientRequestArgs {
  /** A connection keeps its first request's options, so the trip is taken out once it is done. */
  readonly holder: { readonly origin: string; trip: Trip | undefined };
}

/** Connections by origin, and the exchange of one request on them. */
export class Pool extends Agent {
  readonly #connector: Connector;

  constructor(connector: Connector, options: AgentOptions) {
    super({ timeout: IDLE_MS, ...options });
    this.#connector = connector;
  }

  override getName({ holder }: TripOptions): string {
    return holder.origin;
  }

  override createConnection({ holder }: TripOptions, done: (error: Error | null, socket: Duplex) => void): undefined {
    const fail = done as (error: unknown) => void;
    if (holder.trip) this.#connector.open(holder.trip).then((socket) => done(null, socket), fail);
    else fail(new Error("The request was given up."));
    return undefined;
  }

  async send(trip: Trip): Promise<Reply> {
    const { route, method, body, signal, timings, cookies } = trip;
    if (this.freeSockets[route.origin]) await noticeClosedConnections();
    signal.throwIfAborted();
    const sentHeaders = cookies?.addTo(trip.headers, route.url) ?? trip.headers;
    const holder: TripOptions["holder"] = { origin: route.origin, trip };
    const options = { agent: this, holder, method, path: route.target, headers: spelled(sentHeaders), setHost: false };
    const outgoing = request(options);
    let abort = (): void => undefined;
    try {
      const [incoming, pieces] = await new Promise<[IncomingMessage, Buffer[]]>((resolve, reject) => {
        let refusal: [IncomingMessage, Buffer[]] | undefined;
        const fail = (error: NodeJS.ErrnoException): void => {
          // A server that refuses a request unread may reset the connection after its answer.
          if (refusal && /^(ECONNRESET|EPIPE)$/.test(error.code ?? "")) resolve(refusal);
          else reject(error);
          outgoing.destroy();
        };
        abort = () => fail(signal.reason);
        signal.addEventListener("abort", abort);
        let mark = 0;
        outgoing.on("error", fail).on("socket", () => {
          mark = performance.now();
        });
        outgoing.on("upgrade", (_, socket) => {
          socket.destroy();
          fail(new Error("it switched to another protocol"));
        });
        outgoing.on("response", (message) => {
          const begun = performance.now();
          timings.waitMs += begun - mark;
          if (isStreamed(trip, message)) return resolve([message.on("error", () => undefined), []]);
          const received: Buffer[] = [];
          if (Math.floor((message.statusCode ?? 0) / 100) === 4) refusal = [message, received];
          let size = 0;
          message.on("error", fail).on("data", (piece: Buffer) => {
            size += piece.length;
            if (size > trip.maxReplyBytes) fail(new ReplyTooLarge(trip.maxReplyBytes));
            else received.push(piece);
          });
          message.on("end", () => {
            // A service that answered early may never read the rest, which would keep the process alive.
            if (!outgoing.writableFinished) outgoing.destroy();
            timings.downloadMs += performance.now() - begun;
            resolve([message, received]);
          });
        });
        outgoing.end(body);
      });
      const { statusCode: status = 0, statusMessage: statusText = "", headers } = incoming;
      const setCookie = headers["set-cookie"];
      if (cookies && setCookie) await cookies.keep(setCookie, route.url);
      const flat = { ...headers, ...(setCookie && { "set-cookie": setCookie.join(", ") }) } as HttpHeaders;
      const content = pieces.length === 1 && pieces[0] ? pieces[0] : Buffer.concat(pieces);
      const bytes = new Uint8Array(content.buffer, content.byteOffset, content.length);
      return {
        status,
        statusText,
        headers: flat,
        body: bytes,
        sentHeaders,
        socket: outgoing.socket ?? incoming.socket,
        rest: isStreamed(trip, incoming) ? incoming : undefined,
      };
    } catch (error) {
      // The server may have closed an idle connection. Only a GET is safe to send again.
      const isStale = outgoing.reusedSocket && (error as NodeJS.ErrnoException | undefined)?.code === "ECONNRESET";
      if (isStale && method === "GET") return this.send(trip);
      throw error;
    } finally {
      holder.trip = undefined;
      signal.removeEventListener("abort", abort);
    }
  }
}

function isStreamed({ stream }: Trip, { statusCode = 0 }: IncomingMessage): boolean {
  return stream && statusCode >= 200 && statusCode < 300;
}

/** Some servers look headers up by their usual spelling. Node takes a flat list faster than an object. */
function spelled(headers: HttpHeaders): string[] {
  const list: string[] = [];
  for (const [name, value] of Object.entries(headers)) {
    list.push(SPELLINGS.get(name) ?? name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()), value);
  }
  return list;
}
