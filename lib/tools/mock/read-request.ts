import { readRequestBody } from "../../runtime/http/request-body.js";
import type { HttpRequest } from "../../runtime/http/transport.js";

export const MAX_MESSAGE_BYTES = 32 * 1024 * 1024;

/** As plain data, decompressed, so that it can be masked. Throws an `HttpRefusal`. */
export async function readMockRequest(request: Request, limit: number = MAX_MESSAGE_BYTES): Promise<HttpRequest> {
  const { method, url } = request;
  const { "content-encoding": _, ...headers } = Object.fromEntries(request.headers);
  const body = method === "POST" ? await readRequestBody(request, limit) : new Uint8Array();
  return { method, url, headers, body };
}
