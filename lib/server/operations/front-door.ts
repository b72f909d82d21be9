import { randomUUID } from "node:crypto";
import type { IncomingMessage, OutgoingHttpHeaders, RequestListener, ServerResponse } from "node:http";
import type { ServerContext } from "../context.js";
import { checkHostAndOrigin } from "../http/host-guard.js";
import { PROBLEM_JSON, problemBody, retryHeader } from "../http/responses.js";
import { isProblem, type ProblemDetails } from "../problem.js";
import type { Handler } from "../start.js";
import type { Connections } from "./connections.js";
import { type CurrentRequest, clientAddress, duringRequest } from "./current-request.js";
import { healthProbe } from "./health.js";
import { log, logError, whereToLook } from "./log.js";
import { methodChecker } from "./methods.js";
import { checkMetricsAccess, createMetrics } from "./metrics.js";
import { findClient, isTrustedPeer } from "./proxies.js";
import { secretsOf } from "./redact.js";
import { type Route, routeFinder } from "./routes.js";

const SHUTTING_DOWN = { status: 503, code: "shutting-down", detail: "The server is shutting down." };
/** As in nginx: the connection closed before the answer was complete. */
const CLOSED_EARLY = 499;

/** What every request passes before the app: it gets an id, a line in the log and a count, and may be answered here. */
export function frontDoor(context: ServerContext, connections: Connections, app: Promise<Handler>): RequestListener {
  const { settings, workers } = context;
  const { trustedProxies, metricsToken, requestTimeoutMs } = settings.operations;
  const findRoute = routeFinder();
  const probe = healthProbe(() => context.db.project.findFirst({ select: { id: true } }));
  const metrics = createMetrics({ requests: () => connections.inFlight, jobs: () => workers.load() });
  const checkMethod = methodChecker(async (request, response) => (await app)(request, response));

  async function answer(request: IncomingMessage, response: ServerResponse, route: Route): Promise<void> {
    const { pattern } = route;
    const isOwn = pattern === "/api/health" || pattern === "/metrics";
    // Load balancers and scrapers call an instance by any name.
    const anyHost = pattern === "/api/health" || (pattern === "/metrics" && metricsToken !== undefined);
    const viaProxy = isTrustedPeer(request.socket.remoteAddress, trustedProxies);
    const foreign = anyHost ? undefined : checkHostAndOrigin(request.headers, settings, viaProxy);
    if (foreign) return refuse(response, foreign);

    let allow = route.kind === "route" ? await checkMethod(request, pattern) : undefined;
    if (isOwn && request.method !== "GET" && request.method !== "HEAD") allow = "GET, HEAD";
    if (allow) {
      const detail = `This route does not take ${request.method}. It takes ${allow}.`;
      return refuse(response, { status: 405, code: "method-not-allowed", detail }, { allow });
    }

    if (pattern === "/metrics") {
      const refusal = checkMetricsAccess(request.headers.authorization, settings);
      if (refusal) return refuse(response, refusal, refusal.status === 401 ? { "www-authenticate": "Bearer" } : {});
      return send(response, 200, metrics.contentType, await metrics.text());
    }
    // A route counts its own requests, once it knows who asks.
    if (route.kind === "page") await context.limiter.countAddress(clientAddress());
    const handle = await app;
    if (!isOwn) return handle(request, response);
    const problem = connections.draining ? SHUTTING_DOWN : await probe();
    return problem ? refuse(response, problem) : send(response, 200, "application/json", '{"status":"ok"}');
  }

  return (request, response) => {
    const began = performance.now();
    const { method = "", url = "", headers, socket } = request;
    const route = findRoute(url.replace(/[?#].*/s, ""));
    const current: CurrentRequest = {
      id: /^[\w.:=-]{1,64}$/.exec(String(headers["x-request-id"] ?? ""))?.[0] ?? randomUUID(),
      clientAddress: findClient(socket.remoteAddress, String(headers["x-forwarded-for"] ?? ""), trustedProxies),
      secrets: () => secretsOf(url, route.pattern, headers),
    };
    response.setHeader("x-request-id", current.id);
    // A client that has stopped reading. A slow answer has nothing waiting to be sent.
    response.setTimeout(requestTimeoutMs, () => socket.writableLength > 0 && socket.destroy());
    // A client that is still sending would see a reset in place of the early answer, so the rest is read and dropped.
    response.once("finish", () => request.complete || request.unpipe().removeAllListeners("data").resume());
    response.once("close", () => {
      const status = response.writableFinished ? response.statusCode : CLOSED_EARLY;
      const durationMs = Math.round((performance.now() - began) * 10) / 10;
      metrics.count(method, route.pattern, status, durationMs / 1000);
      log("info", "request", { requestId: current.id, method, route: route.pattern, status, durationMs });
    });
    duringRequest(current, () => answer(request, response, route).catch((error) => fail(response, error)));
  };
}

function fail(response: ServerResponse, error: unknown): void {
  if (response.destroyed) return;
  if (!isProblem(error)) logError(error);
  const detail = `Something went wrong on the server. ${whereToLook()}`;
  const problem: ProblemDetails = isProblem(error) ? error.details : { status: 500, code: "internal-error", detail };
  const isForPerson = response.req.headers.accept?.includes("text/html");
  if (response.headersSent) response.destroy();
  else if (isForPerson)
    send(response, problem.status, "text/plain; charset=utf-8", problem.detail, retryHeader(problem));
  else refuse(response, problem, retryHeader(problem));
}

function refuse(response: ServerResponse, problem: ProblemDetails, headers: OutgoingHttpHeaders = {}): void {
  send(response, problem.status, PROBLEM_JSON, problemBody(problem), headers);
}

function send(
  response: ServerResponse,
  status: number,
  type: string,
  body: string,
  more: OutgoingHttpHeaders = {},
): void {
  const headers = { "content-type": type, "cache-control": "no-store", "x-content-type-options": "nosniff" };
  response.writeHead(status, { ...headers, ...more }).end(body);
}
