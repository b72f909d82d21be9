import { parseMediaType } from "../../runtime/http/media-type.js";
import type { HttpHeaders, HttpResponse } from "../../runtime/http/transport.js";

/** XML can hold XHTML, so the content type alone would not keep a browser from running it. */
export const INERT_HEADERS: HttpHeaders = {
  "content-security-policy": "sandbox; default-src 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "cross-origin-resource-policy": "same-origin",
  "cache-control": "no-store",
};

const TYPES = ["text/xml", "application/xml", "application/soap+xml", "application/xop+xml", "multipart/related"];
const PARAMETERS = ["charset", "action", "boundary", "type", "start", "start-info"];
const KEPT = ["allow", "retry-after", "www-authenticate"];
const BODILESS = [204, 205, 304];

/** The only way out of a mock: whoever wrote the reply, it sets no cookie, leads nowhere and runs nothing. */
export function inertResponse({ status, headers, body }: HttpResponse): Response {
  const kept = Object.entries(headers).filter(([name, value]) => KEPT.includes(name) && isPlain(value));
  const empty = body.length === 0 || BODILESS.includes(status);
  return new Response(empty ? null : (body as Uint8Array<ArrayBuffer>), {
    status: status >= 200 && status <= 599 ? status : 502,
    headers: {
      ...Object.fromEntries(kept),
      ...(!empty && { "content-type": inertType(headers["content-type"]) }),
      ...(!BODILESS.includes(status) && { "content-length": String(body.length) }),
      ...INERT_HEADERS,
    },
  });
}

/** Written anew, since a browser reads `text/xml; a=b, text/html` as HTML. */
function inertType(header: string | undefined): string {
  const { type, parameters } = parseMediaType(header);
  const kept = [...parameters]
    .filter(([name, value]) => PARAMETERS.includes(name) && isPlain(value))
    .map(([name, value]) => `${name}=${/^[\w.-]+$/.test(value) ? value : `"${value.replace(/["\\]/g, "\\$&")}"`}`);
  return [TYPES.includes(type) ? type : "text/plain", ...kept].join("; ");
}

function isPlain(value: string): boolean {
  return /^[ -~]*$/.test(value);
}
