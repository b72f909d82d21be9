import { IncomingMessage, ServerResponse } from "node:http";
import { Socket } from "node:net";
import type { Handler } from "../start.js";

/**
 * Next.js answers a method that a route lacks with an empty 405, and names the route's methods only to OPTIONS. So it
 * is asked first. The returned function gives the `Allow` header of a request that must be refused.
 */
export function methodChecker(
  handle: Handler,
): (request: IncomingMessage, route: string) => Promise<string | undefined> {
  const known = new Map<string, string | undefined>();
  return async ({ method = "", url, headers }, route) => {
    const refusal = (allow: string | undefined): string | undefined =>
      allow?.split(", ").includes(method) ? undefined : allow;
    // Asked again before each refusal, since `--dev` picks up new methods.
    if (known.has(route) && !refusal(known.get(route))) return undefined;
    const question = new IncomingMessage(new Socket());
    Object.assign(question, { method: "OPTIONS", url, headers: { host: headers.host } }).push(null);
    const answer = new ServerResponse(question);
    await handle(question, answer);
    const allow = answer.getHeader("allow")?.toString();
    // A malformed path says nothing about the route.
    if (allow !== undefined) known.set(route, allow);
    return refusal(allow);
  };
}
