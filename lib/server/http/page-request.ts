import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";

/** The path and query that were asked for, which Next.js does not tell a layout. */
export const ADDRESS_HEADER = "x-soapstone-address";

export function preparePage(request: IncomingMessage, response: ServerResponse, dev: boolean): void {
  const policy = pagePolicy(dev);
  response.setHeader("content-security-policy", policy);
  // Next.js takes the nonce for its scripts from the request.
  request.headers["content-security-policy"] = policy;
  request.headers[ADDRESS_HEADER] = request.url;
}

/** The content security policy of one answer. Mocks and the script sandbox have their own, in next.config.mjs. */
function pagePolicy(dev: boolean): string {
  return [
    "default-src 'self'",
    // Next.js streams a page's data in inline scripts, and its hot reload uses eval.
    `script-src 'self' 'nonce-${randomBytes(18).toString("base64")}'${dev ? " 'unsafe-eval'" : ""}`,
    // React and Monaco write style attributes, which cannot carry a nonce.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}
