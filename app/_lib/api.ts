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

export async function api<T>(url: string, { method, json, signal }: RequestOptions = {}): Promise<T> {
  const body =
    json === undefined ? {} : { body: JSON.stringify(json), headers: { "content-type": "application/json" } };
  const init = { method: method ?? (json === undefined ? "GET" : "POST"), signal: signal ?? null, ...body };
  const [status, text] = await fetch(url, init)
    .then(async (response) => [response.status, await response.text()] as const)
    .catch(() => Promise.reject(new ApiError(UNREACHABLE)));
  return readAnswer(status, text);
}

/** By XMLHttpRequest, as `fetch` does not tell how much has been sent. */
export async function upload<T>(url: string, form: FormData, onProgress: (fraction: number) => void): Promise<T> {
  const request = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 0);
    request.upload.onload = () => onProgress(1);
    request.onload = resolve;
    request.onerror = () => reject(new ApiError(UNREACHABLE));
    request.open("POST", url);
    request.send(form);
  });
  return readAnswer(request.status, request.responseText);
}

function readAnswer<T>(status: number, text: string): T {
  let body: unknown;
  try {
    body = text === "" ? undefined : JSON.parse(text);
  } catch {
    throw new ApiError(`The server answered with status ${status}, and not in JSON. A proxy may be in the way.`);
  }
  if (status < 400) return body as T;
  const problem = body as ProblemView | undefined;
  throw new ApiError(problem?.detail ?? `The server answered with status ${status}.`, problem);
}
