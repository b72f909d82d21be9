import { streamOf } from "../../http/request-body.js";
import type { Incoming } from "./incoming.js";

const MIN_GZIP_BYTES = 1024;

export function respond(
  { request, options }: Pick<Incoming, "request" | "options">,
  status: number,
  { contentType, body }: { readonly contentType: string; readonly body: Uint8Array },
  extra: Headers | Record<string, string> = {},
): Response {
  const headers = new Headers(extra);
  headers.set("content-type", contentType);
  // A browser would run an XHTML script inside a WSDL or a reply.
  headers.set("content-security-policy", "default-src 'none'; style-src 'unsafe-inline'; sandbox");
  headers.set("x-content-type-options", "nosniff");
  if (request.method === "HEAD") return new Response(null, { status, headers });
  if (options.gzip !== false && body.length >= MIN_GZIP_BYTES) {
    headers.append("vary", "accept-encoding");
    if (/(^|,)\s*gzip\s*(,|$|;(?!\s*q=0(\.0*)?\s*(,|$)))/i.test(request.headers.get("accept-encoding") ?? "")) {
      headers.set("content-encoding", "gzip");
      return new Response(streamOf(body).pipeThrough(new CompressionStream("gzip")), { status, headers });
    }
  }
  headers.set("content-length", String(body.length));
  return new Response(body as Uint8Array<ArrayBuffer>, { status, headers });
}
