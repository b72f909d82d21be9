import { HttpRefusal } from "../../runtime/http/request-body.js";
import type { HttpRequest } from "../../runtime/http/transport.js";
import { MAX_MESSAGE_BYTES, readMockRequest } from "../../tools/mock/read-request.js";
import { readBody } from "../http/request.js";
import { currentCaller } from "../limits/caller.js";
import { inMegabytes, type LimitSettings, setBy } from "../limits/settings.js";
import { Problem } from "../problem.js";

/** The most that deflate can make of a byte. */
const MAX_INFLATION = 1032;

/** A call to a mock, within the server's limits both before and after decompression. */
export async function readMessage(incoming: Request, { uploadBytes }: LimitSettings): Promise<HttpRequest> {
  const { method, url, headers } = incoming;
  if (method !== "POST") return readMockRequest(incoming);
  const limit = Math.min(uploadBytes, MAX_MESSAGE_BYTES);
  const body = await readBody(incoming);
  if (headers.has("content-encoding")) currentCaller().hold?.(Math.min(limit, body.length * MAX_INFLATION));
  try {
    return await readMockRequest(new Request(url, { method, headers, body }), limit);
  } catch (error) {
    if (!(error instanceof HttpRefusal && error.status === 413 && limit === uploadBytes)) throw error;
    const detail = `The request passes the upload limit of ${inMegabytes(limit)}. Send less. ${setBy("uploadBytes")}`;
    throw new Problem(413, "limit-size", detail);
  }
}
