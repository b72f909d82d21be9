import { setTimeout as sleep } from "node:timers/promises";
import { HttpRefusal } from "../../runtime/http/request-body.js";
import { inertResponse } from "../../tools/mock/inert.js";
import { isToken } from "../access/tokens.js";
import { keepAlive } from "../accounts/expiry.js";
import { serverContext } from "../context.js";
import { retryHeader } from "../http/responses.js";
import { originOf, type RouteHandler } from "../http/route.js";
import { networkOf } from "../limits/caller.js";
import { clientAddress } from "../operations/current-request.js";
import { logError, whereToLook } from "../operations/log.js";
import { isProblem, Problem, type ProblemDetails } from "../problem.js";
import { runOnContract } from "../projects/derived.js";
import { storageProblem } from "../storage/failures.js";
import { currentRevision } from "../storage/revisions.js";
import { keepExchange, MAX_RECORDED_BYTES } from "./exchanges.js";
import { mockUrl } from "./mocks.js";
import { readMessage } from "./read-message.js";

interface StoredMock {
  readonly projectId: string;
  readonly rules: string;
  readonly forward: string | null;
}

const FORWARD_TIMEOUT_MS = 60_000;

/** The address is the only credential: no cookie is read here, and none is set. */
export const serveMock: RouteHandler<{ token: string }> = async (request, { params }) => {
  try {
    const { token } = await params;
    const server = serverContext();
    const mock = isToken(token) ? await server.db.mock.findUnique({ where: { token } }) : null;
    const address = clientAddress();
    // Each client of each mock counts apart, so that nobody who has the address can use the mock up for the others.
    const person = mock ? `mock ${mock.projectId} ${networkOf(address)}` : undefined;
    return await server.limiter.admit({ address, person, signal: request.signal }, () => answer(request, mock, token));
  } catch (error) {
    const problem = problemOf(error);
    const headers = { "content-type": "text/plain; charset=utf-8", ...retryHeader(problem) };
    const body = new TextEncoder().encode(problem.detail);
    return inertResponse({ status: problem.status, statusText: "", headers, body });
  }
};

function problemOf(error: unknown): Omit<ProblemDetails, "code"> {
  if (error instanceof HttpRefusal) return { status: error.status, detail: error.message };
  const known = isProblem(error) ? error : storageProblem(error);
  if (known !== error) logError(error, "A mock failed");
  return known?.details ?? { status: 500, detail: `The mock failed. ${whereToLook()}` };
}

async function answer(incoming: Request, mock: StoredMock | null, token: string): Promise<Response> {
  const server = serverContext();
  if (!mock || !(await keepAlive(server, mock.projectId))) {
    throw new Problem(404, "not-found", "No mock has this address. It may have been revoked.");
  }
  const { projectId, rules, forward } = mock;
  const origin = originOf(server, incoming.headers);
  const request = await readMessage(incoming, server.settings.limits);
  const revision = await currentRevision(server.db, projectId);
  const forwarding = forward === null ? undefined : { url: forward, timeoutMs: FORWARD_TIMEOUT_MS };
  const job = { request, rules, forwarding, origin, address: mockUrl(origin, token), maxBytes: MAX_RECORDED_BYTES };
  const { signal } = incoming;
  const options = forwarding ? ({ lane: "forward", waitMs: FORWARD_TIMEOUT_MS } as const) : {};
  const { response, delayMs, exchange } = await runOnContract(server, revision, "answerMock", job, options);
  // A real service may have done the work, so its answer matters more than the record.
  if (exchange)
    await keepExchange(server, projectId, exchange).catch((error) => logError(error, "A mock's exchange was not kept"));
  if (delayMs > 0) await sleep(delayMs, undefined, { signal }).catch(() => undefined);
  return inertResponse(response);
}
