import type { ProblemView } from "@/lib/server/api/views";

export const API = "/api/v1";

/** A refused or failed request, in words for the page. */
export class ApiError extends Error {
  readonly problem: ProblemView | undefined;

  constructor(message: string, problem?: ProblemView) {
    super(message);
    this.problem = problem;
  }
}

const UNREACHABLE = "Soapstone's server did not answer. Check that it is running, then try again.";
/** Soapstone's own refusals name their limit. A proxy's come as a page. */
const PROXY_LIMITS: Readonly<Record<number, string>> = {
  413: "This is larger than a proxy in front of Soapstone allows. Send less, or ask the operator to raise its limit.",
  429: "There were too many requests in a short time. Wait a minute, then try again.",
};

export function toApiError(error: unknown): ApiError {
  return error instanceof ApiError ? error : new ApiError(error instanceof Error ? error.message : String(error));
}

type Query = Readonly<Record<string, string | number | boolean | undefined>>;

/** Leaves out what is undefined or false. */
export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== false);
  return given.length === 0 ? path : `${path}?${new URLSearchParams(given.map(([name, value]) => [name, `${value}`]))}`;
}

export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

export function projectApi(id: string): string {
  return `${API}/projects/${encodeURIComponent(id)}`;
}

interface RequestOptions {
  readonly method?: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Sent as JSON, by POST unless `method` says otherwise. */
  readonly json?: unknown;
  readonly signal?: AbortSignal;
}

export async function api<T>(url: string, options: RequestOptions = {}): Promise<T> {
  const response = await send(url, options);
  return parsed(response.status, await response.text().catch(unreachable));
}

/** As `api`, for an answer that is not JSON or is read in parts. */
export function send(url: string, { method, json, signal }: RequestOptions = {}): Promise<Response> {
  const body =
    json === undefined ? {} : { body: JSON.stringify(json), headers: { "content-type": "application/json" } };
  const init = { method: method ?? (json === undefined ? "GET" : "POST"), signal: signal ?? null, ...body };
  return withSession(url, async () => {
    const response = await fetch(url, init).catch(unreachable);
    if (!response.ok) throw refusal(response.status, await response.text().catch(unreachable));
    return response;
  });
}

/** By XMLHttpRequest, as `fetch` does not tell how much has been sent. */
export function upload<T>(url: string, form: FormData, onProgress: (fraction: number) => void): Promise<T> {
  return withSession(url, async () => {
    const request = new XMLHttpRequest();
    await new Promise((resolve, reject) => {
      request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 0);
      request.upload.onload = () => onProgress(1);
      request.onload = resolve;
      request.onerror = reject;
      request.open("POST", url);
      request.send(form);
    }).catch(unreachable);
    if (request.status >= 400) throw refusal(request.status, request.responseText);
    return parsed(request.status, request.responseText);
  });
}

/** Says whether a refusal came from a session that had ended, and the person has since signed in again. */
export type SessionGuard = (status: number) => Promise<boolean>;

let sessionGuard: SessionGuard | undefined;

export function guardSession(guard: SessionGuard | undefined): void {
  sessionGuard = guard;
}

/** A refused request did nothing, so it can wait for the sign-in and go again. The page stays as it is. */
async function withSession<T>(url: string, attempt: () => Promise<T>): Promise<T> {
  try {
    return await attempt();
  } catch (error) {
    const status = url.startsWith(API) ? toApiError(error).problem?.status : undefined;
    if (status !== undefined && (await sessionGuard?.(status))) return attempt();
    throw error;
  }
}

function unreachable(): never {
  throw new ApiError(UNREACHABLE);
}

function parsed<T>(status: number, text: string): T {
  try {
    return (text === "" ? undefined : JSON.parse(text)) as T;
  } catch {
    throw new ApiError(
      PROXY_LIMITS[status] ?? `The server answered with status ${status}, and not in JSON. A proxy may be in the way.`,
    );
  }
}

function refusal(status: number, text: string): ApiError {
  const problem = parsed<ProblemView | undefined>(status, text);
  return new ApiError(problem?.detail ?? PROXY_LIMITS[status] ?? `The server answered with status ${status}.`, problem);
}
