import { authorise, type ProjectAccess } from "../access/permissions.js";
import { cookieFor, findPrincipal, tokenFromCookies } from "../access/principals.js";
import { newToken } from "../access/tokens.js";
import type { Action } from "../api/views.js";
import { type ServerContext, serverContext } from "../context.js";
import { isProblem } from "../problem.js";
import { currentRevision, type Revision } from "../storage/revisions.js";
import { problemResponse } from "./responses.js";

export interface RouteInput<Params> {
  readonly request: Request;
  readonly params: Params;
  readonly server: ServerContext;
  /** Where the caller reaches this server. */
  readonly origin: string;
  readonly principalId: string | undefined;
  /** The caller's cookie token, new where there is none. A successful answer then sets the cookie. */
  browserToken(): string;
}

export interface ProjectRouteInput<Params> extends RouteInput<Params> {
  readonly project: ProjectAccess;
  readonly revision: Revision;
}

export type RouteHandler<Params> = (request: Request, context: { params: Promise<Params> }) => Promise<Response>;

export function originOf({ settings }: ServerContext, headers: Pick<Headers, "get">): string {
  return settings.publicOrigin ?? `http://${headers.get("host")}`;
}

/** Identifies the caller, and turns what the handler throws into a problem document. */
export function route<Params = object>(handle: (input: RouteInput<Params>) => Promise<Response>): RouteHandler<Params> {
  return async (request, context) => {
    const response = await run(handle, request, await context.params).catch(failure);
    response.headers.set("cache-control", "no-store");
    return response;
  };
}

/** A route under `/projects/{id}`, which runs only for a caller who may do `action` there. */
export function projectRoute<Params = object>(
  action: Action,
  handle: (input: ProjectRouteInput<Params>) => Promise<Response>,
): RouteHandler<Params & { id: string }> {
  return route(async (input) => {
    const project = await authorise(input.server.db, input.principalId, input.params.id, action);
    return handle({ ...input, project, revision: await currentRevision(input.server.db, project.id) });
  });
}

async function run<Params>(
  handle: (input: RouteInput<Params>) => Promise<Response>,
  request: Request,
  params: Params,
): Promise<Response> {
  const server = serverContext();
  const origin = originOf(server, request.headers);
  const sent = tokenFromCookies(request.headers.get("cookie"));
  let issued: string | undefined;
  const browserToken = (): string => {
    issued ??= sent ?? newToken();
    return issued;
  };
  const principalId = await findPrincipal(server.db, sent);
  const response = await handle({ request, params, server, origin, principalId, browserToken });
  if (issued && response.status < 400) response.headers.append("set-cookie", cookieFor(issued, origin));
  return response;
}

function failure(error: unknown): Response {
  if (isProblem(error)) return problemResponse(error.details);
  console.error(error);
  const detail = "Something went wrong on the server. Its log has the cause.";
  return problemResponse({ status: 500, code: "internal-error", detail });
}
