import { identify } from "../access/identify.js";
import {
  authorise,
  authoriseCreation,
  type Caller,
  isAdmitted,
  type ProjectAccess,
  signInRequired,
} from "../access/permissions.js";
import { type Claimant, cookieFor, tokenFromCookies } from "../access/principals.js";
import { newToken } from "../access/tokens.js";
import { postponeExpiry } from "../accounts/expiry.js";
import type { Action } from "../api/views.js";
import { type ServerContext, serverContext } from "../context.js";
import { holderOf } from "../keep/secrets.js";
import { guardStorage } from "../limits/guard-storage.js";
import { clientAddress } from "../operations/current-request.js";
import { logError, whereToLook } from "../operations/log.js";
import { isProblem } from "../problem.js";
import { storageProblem } from "../storage/failures.js";
import { currentRevision, type Revision } from "../storage/revisions.js";
import { problemResponse } from "./responses.js";

export interface PublicRouteInput<Params> {
  readonly request: Request;
  readonly params: Params;
  readonly server: ServerContext;
  /** Where the caller reaches this server. */
  readonly origin: string;
}

export interface RouteInput<Params> extends PublicRouteInput<Params> {
  readonly caller: Caller;
  readonly principalId: string | undefined;
  /**
   * Whom a new project goes to; it refuses a token that may not make one. For a caller with no account, a successful
   * answer then sets the cookie.
   */
  claimant(): Claimant;
}

export interface ProjectRouteInput<Params> extends RouteInput<Params> {
  readonly project: ProjectAccess;
  readonly revision: Revision;
}

export type RouteHandler<Params> = (request: Request, context: { params: Promise<Params> }) => Promise<Response>;
type Handle<Input> = (input: Input) => Promise<Response>;

export function originOf({ settings }: ServerContext, headers: Pick<Headers, "get">): string {
  return settings.publicOrigin ?? `http://${headers.get("host")}`;
}

/** The same for everyone: it reads no credential, and answers also where sign-in is required. */
export function publicRoute<Params = object>(handle: Handle<PublicRouteInput<Params>>): RouteHandler<Params> {
  return answering((input) => counted(input, undefined, () => handle(input)));
}

/** Identifies the caller, and lets in even one who must sign in first. */
export function visitorRoute<Params = object>(handle: Handle<RouteInput<Params>>): RouteHandler<Params> {
  return answering(async (input) => {
    const { request, server, origin } = input;
    const cookies: string[] = [];
    // A wrong token counts against its address.
    const caller = await identify(server, request.headers, cookies).catch((error) =>
      isProblem(error) ? counted(input, undefined, () => Promise.reject(error)) : Promise.reject(error),
    );
    let browserToken: string | undefined;
    const claimant = (): Claimant => {
      authoriseCreation(caller);
      if (caller.userId !== undefined) return { userId: caller.userId };
      browserToken ??= tokenFromCookies(request.headers.get("cookie")) ?? newToken();
      return { browserToken };
    };
    const { principalId } = caller;
    const response = await counted(input, principalId, () => handle({ ...input, caller, principalId, claimant })).catch(
      failure,
    );
    if (browserToken && response.status < 400) cookies.push(cookieFor(browserToken, origin));
    for (const cookie of cookies) response.headers.append("set-cookie", cookie);
    return response;
  });
}

/** For whoever may use this server. */
export function route<Params = object>(handle: Handle<RouteInput<Params>>): RouteHandler<Params> {
  return visitorRoute(async (input) => {
    if (!isAdmitted(input.server.settings, input.caller)) throw signInRequired();
    return handle(input);
  });
}

/** A route under `/projects/{id}`, which runs only for a caller who may do `action` there. */
export function projectRoute<Params = object>(
  action: Action,
  handle: Handle<ProjectRouteInput<Params>>,
): RouteHandler<Params & { id: string }> {
  return route(async (input) => {
    const { server, request, caller, params } = input;
    const project = await postponeExpiry(server, await authorise(server.db, caller, params.id, action));
    await guardStorage(server, request, holderOf({ ...input, project }));
    return handle({ ...input, project, revision: await currentRevision(server.db, project.id) });
  });
}

/** Turns what the handler throws into a problem document. */
function answering<Params>(handle: Handle<PublicRouteInput<Params>>): RouteHandler<Params> {
  return async (request, context) => {
    const server = serverContext();
    const input = { request, params: await context.params, server, origin: originOf(server, request.headers) };
    const response = await handle(input).catch(failure);
    response.headers.set("cache-control", "no-store");
    return response;
  };
}

function counted<T>(
  { server, request }: PublicRouteInput<unknown>,
  person: string | undefined,
  work: () => Promise<T>,
): Promise<T> {
  return server.limiter.admit({ address: clientAddress(), person, signal: request.signal }, work);
}

function failure(error: unknown): Response {
  if (isProblem(error)) {
    const response = problemResponse(error.details);
    if (response.status === 401) response.headers.set("www-authenticate", "Bearer");
    return response;
  }
  logError(error);
  const detail = `Something went wrong on the server. ${whereToLook()}`;
  return problemResponse(storageProblem(error)?.details ?? { status: 500, code: "internal-error", detail });
}
