import { setTimeout as sleep } from "node:timers/promises";
import { HttpRefusal } from "../../runtime/http/request-body.js";
import { inertResponse } from "../../tools/mock/inert.js";
import { readMockRequest } from "../../tools/mock/read-request.js";
import { isToken } from "../access/tokens.js";
import { serverContext } from "../context.js";
import { originOf, type RouteHandler } from "../http/route.js";
import { isProblem, Problem } from "../problem.js";
import { runOnContract } from "../projects/derived.js";
import { currentRevision } from "../storage/revisions.js";
import { addExchange, MAX_RECORDED_BYTES } from "./exchanges.js";
import { mockUrl } from "./mocks.js";

const FORWARD_TIMEOUT_MS = 60_000;

/** The address is the only credential: no cookie is read here, and none is set. */
export const serveMock: RouteHandler<{ token: string }> = async (request, { params }) => {
  try {
    return await answer(request, (await params).token);
  } catch (error) {
    const known = isProblem(error) ? error.details.status : error instanceof HttpRefusal ? error.status : undefined;
    if (known === undefined) console.error(error);
    const text = known === undefined ? "The mock failed. The server's log has the cause." : (error as Error).message;
    const headers = { "content-type": "text/plain; charset=utf-8" };
    return inertResponse({ status: known ?? 500, statusText: "", headers, body: new TextEncoder().encode(text) });
  }
};

async function answer(incoming: Request, token: string): Promise<Response> {
  const server = serverContext();
  const mock = isToken(token) ? await server.db.mock.findUnique({ where: { token } }) : null;
  if (!mock) throw new Problem(404, "not-found", "No mock has this address. It may have been revoked.");
  const { projectId, rules, forward } = mock;
  const origin = originOf(server, incoming.headers);
  const request = await readMockRequest(incoming);
  const revision = await currentRevision(server.db, projectId);
  const forwarding = forward === null ? undefined : { url: forward, timeoutMs: FORWARD_TIMEOUT_MS };
  const job = { request, rules, forwarding, origin, address: mockUrl(origin, token), maxBytes: MAX_RECORDED_BYTES };
  const { signal } = incoming;
  const options = forwarding ? ({ lane: "forward", waitMs: FORWARD_TIMEOUT_MS } as const) : {};
  const { response, delayMs, exchange } = await runOnContract(server, revision, "answerMock", job, options);
  // A real service may have done the work, so its answer matters more than the record.
  if (exchange) await addExchange(server.db, projectId, exchange).catch((error) => console.error(error));
  if (delayMs > 0) await sleep(delayMs, undefined, { signal }).catch(() => undefined);
  return inertResponse(response);
}
