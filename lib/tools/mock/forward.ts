import { SoapstoneError, UsageError } from "../../runtime/errors.js";
import { send } from "../../runtime/http/send.js";
import type { HttpHeaders, HttpRequest, HttpResponse, Transport } from "../../runtime/http/transport.js";
import { textResponse } from "./answers.js";
import { MAX_MESSAGE_BYTES } from "./read-request.js";

export interface Forwarding {
  /** The real service's address. */
  readonly url: string;
  readonly transport: Transport;
  readonly timeoutMs?: number | undefined;
  readonly maxReplyBytes?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

export const FORWARD_TIMEOUT_MS = 60_000;
const VIA = "1.1 soapstone-mock";
const MAX_HOPS = 2;

/** Those of one connection, and those that tell of the mock's own host: its cookies, its pages, its proxy. */
const WITHHELD =
  /^(host|connection|keep-alive|te|trailer|transfer-encoding|upgrade|expect|http2-settings|content-length|accept-encoding|cookie2?|origin|referer|forwarded|x-real-ip|(proxy|sec|x-forwarded|x-middleware|x-invoke)-.*)$/;

export function checkForwardUrl(url: string): void {
  const parsed = /^https?:\/\//i.test(url) && URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed) throw new UsageError("The address to forward to must be a URL that starts with http:// or https://.");
  if (parsed.username || parsed.password) {
    throw new UsageError("Leave the user and the password out of the address. A caller's own are passed on.");
  }
}

/** Passes the request's bytes on unchanged, so that a signature holds. A failure is a 502 or 504, as from a gateway. */
export async function forward(request: HttpRequest, to: Forwarding): Promise<HttpResponse> {
  const { url, transport, timeoutMs = FORWARD_TIMEOUT_MS, maxReplyBytes = MAX_MESSAGE_BYTES, signal } = to;
  const { via } = request.headers;
  if (via !== undefined && via.split(VIA).length > MAX_HOPS) {
    return textResponse(
      508,
      "The mock forwards to itself, or through too many other mocks. Change its address to forward to.",
    );
  }
  const headers = { ...passedOn(request.headers), via: via === undefined ? VIA : `${via}, ${VIA}` };
  const limits = { timeoutMs, signals: signal ? [signal] : [], maxReplyBytes };
  try {
    return (await send({ ...request, url, headers }, { ...limits, transport, isSecret: undefined })).response;
  } catch (error) {
    if (!(error instanceof SoapstoneError)) throw error;
    // The path and the query may hold a key, which the mock's callers are not to learn.
    const reason = error.message.replace(/(https?:\/\/[^\s/?]+)[/?]\S*/g, "$1");
    return textResponse(error.kind === "timeout" ? 504 : 502, `The mock could not forward the request. ${reason}`);
  }
}

function passedOn(headers: HttpHeaders): HttpHeaders {
  const named = (headers.connection ?? "").toLowerCase().split(/\s*,\s*/);
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !WITHHELD.test(name) && !named.includes(name)));
}
