import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { UsageError } from "../errors.js";
import { utf8 } from "../http/bytes.js";
import { piecesOf } from "../http/fetch-transport.js";
import { isHost } from "../http/public-address.js";
import type { Handler } from "../soap/server/types.js";

/** With what Express adds. */
type NodeRequest = IncomingMessage & { readonly body?: unknown; readonly originalUrl?: string };

export type NodeListener = (request: NodeRequest, response: ServerResponse, next?: (error: unknown) => void) => void;

/** A handler as a listener for `http.createServer`, or as Express middleware. */
export function toNodeListener(handler: Handler): NodeListener {
  return (incoming, outgoing, next) => {
    serve(handler, incoming, outgoing).catch((error: unknown) => {
      if (outgoing.headersSent || outgoing.destroyed) outgoing.destroy();
      else if (next) next(error);
      else {
        console.error(error);
        outgoing.writeHead(500).end();
      }
    });
  };
}

async function serve(handler: Handler, incoming: NodeRequest, outgoing: ServerResponse): Promise<void> {
  const gone = new AbortController();
  outgoing.once("close", () => outgoing.writableFinished || gone.abort());
  const response = /^(TRACE|TRACK)$/.test(incoming.method ?? "")
    ? new Response(null, { status: 405 })
    : await handler(toRequest(incoming, gone.signal));
  // The rest of a refused body is read and dropped, or its sender would see a reset in place of the answer.
  incoming.removeAllListeners("data").resume();
  if (response.type === "error") return void outgoing.destroy();
  outgoing.statusCode = response.status;
  response.headers.forEach((value, name) => {
    outgoing.setHeader(name, name === "set-cookie" ? response.headers.getSetCookie() : value);
  });
  if (response.body) await pipeline(Readable.from(piecesOf(response.body)), outgoing);
  else outgoing.end();
}

function toRequest(incoming: NodeRequest, signal: AbortSignal): Request {
  const { method = "GET", socket } = incoming;
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(incoming.headers)) {
    if (!name.startsWith(":")) for (const value of [values].flat()) headers.append(name, value);
  }
  const host = String(incoming.headers.host ?? incoming.headers[":authority"] ?? "");
  const path = (incoming.originalUrl ?? incoming.url ?? "").replace(/^(\w+:\/\/[^/?]*)?\/?/, "/");
  const url = `${"encrypted" in socket ? "https" : "http"}://${isHost(host) ? host : "localhost"}${path}`;
  if (method === "GET" || method === "HEAD") return new Request(url, { method, headers, signal });
  const body = incoming.readableEnded ? parsedBody(incoming.body, headers) : bodyStream(incoming);
  return new Request(url, { method, headers, signal, body, duplex: "half" } as RequestInit);
}

/** What a body parser has left. It has decompressed the body, and decoded it if it is text. */
function parsedBody(body: unknown, headers: Headers): Uint8Array {
  headers.delete("content-encoding");
  headers.delete("content-length");
  if (body instanceof Uint8Array) return body;
  const contentType = headers.get("content-type") ?? "";
  if (/^multipart\//i.test(contentType) || (typeof body !== "string" && /xml/i.test(contentType))) {
    throw new UsageError(
      "A body parser has consumed the SOAP request. Mount the handler before it, or use a raw parser.",
    );
  }
  headers.set("content-type", `${contentType.replace(/;\s*charset=[^;]*/i, "")}; charset=utf-8`);
  return utf8(typeof body === "string" ? body : (JSON.stringify(body) ?? ""));
}

/** Unlike `Readable.toWeb`, it leaves the connection open when it is cancelled. */
function bodyStream(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  let isOpen = true;
  return new ReadableStream({
    start(controller) {
      incoming.on("data", (piece: Uint8Array) => {
        if (!isOpen) return;
        controller.enqueue(piece);
        incoming.pause();
      });
      incoming.once("end", () => isOpen && controller.close());
      incoming.once("error", (error) => controller.error(error));
    },
    pull: () => void incoming.resume(),
    cancel() {
      isOpen = false;
      incoming.resume();
    },
  });
}
