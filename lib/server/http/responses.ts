import { STATUS_CODES } from "node:http";
import type { ProblemDetails } from "../problem.js";
import { unshared } from "../storage/bytes.js";

export const PROBLEM_JSON = "application/problem+json";

/** RFC 9457, with `code`, `diagnostics` and `issues` as extensions. */
export function problemBody(details: ProblemDetails): string {
  return JSON.stringify({ type: "about:blank", title: STATUS_CODES[details.status], ...details });
}

export function problemResponse(details: ProblemDetails): Response {
  const headers = { "content-type": PROBLEM_JSON, ...retryHeader(details) };
  return new Response(problemBody(details), { status: details.status, headers });
}

export function retryHeader({ retryAfter }: Pick<ProblemDetails, "retryAfter">): Record<string, string> {
  return retryAfter === undefined ? {} : { "retry-after": `${retryAfter}` };
}

export function created<Body extends { readonly url: string }>(body: Body): Response {
  return Response.json(body, { status: 201, headers: { location: body.url } });
}

/** For JSON that a worker has written. */
export function writtenJson(bytes: Uint8Array): Response {
  return new Response(unshared(bytes), { headers: { "content-type": "application/json" } });
}

export function noContent(): Response {
  return new Response(null, { status: 204 });
}

const DEAD_LINK = "This link was revoked, has expired, or is not complete. Ask the project's owner for a new one.";

/** People open links, so a browser gets a page. */
export function deadLink(request: Request): Response {
  if (!request.headers.get("accept")?.includes("text/html")) {
    return problemResponse({ status: 404, code: "not-found", detail: DEAD_LINK });
  }
  const page = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Link not found · Soapstone</title>
<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<main style="font: 1rem/1.5 system-ui; max-width: 34rem; margin: 20vh auto; padding: 1rem">
<h1>Link not found</h1><p>${DEAD_LINK}</p><p><a href="/">Go to Soapstone</a></p></main></html>`;
  return new Response(page, { status: 404, headers: { "content-type": "text/html; charset=utf-8" } });
}

/** Always an attachment, so that uploaded markup never runs on the app's origin. */
export function download(bytes: Uint8Array, name: string, type: string): Response {
  const plain = name.replace(/[^\w.-]+/g, "-").replace(/^[-.]+/, "");
  const exact = [...new TextEncoder().encode(name.replace(/[\p{Cc}/\\]/gu, "-"))]
    .map((byte) => `%${byte.toString(16).padStart(2, "0")}`)
    .join("");
  const names = plain === name ? `filename="${plain}"` : `filename="${plain}"; filename*=UTF-8''${exact}`;
  return new Response(unshared(bytes), {
    headers: { "content-type": type, "content-disposition": `attachment; ${names}` },
  });
}
