import type { Diagnostic, IssueView } from "./api/views.js";

export interface ProblemDetails {
  readonly status: number;
  /** Stable, in kebab case. */
  readonly code: string;
  /** What is wrong, and how to mend it. */
  readonly detail: string;
  readonly diagnostics?: readonly Diagnostic[];
  readonly issues?: readonly IssueView[];
  /** In seconds. It is also sent as `Retry-After`. */
  readonly retryAfter?: number;
}

/** A failure that the caller can understand. It becomes an `application/problem+json` answer. */
export class Problem extends Error {
  override readonly name = "Problem";
  readonly details: ProblemDetails;

  constructor(
    status: number,
    code: string,
    detail: string,
    more: Omit<ProblemDetails, "status" | "code" | "detail"> = {},
  ) {
    super(detail);
    this.details = { status, code, detail, ...more };
  }
}

/** Not `instanceof`: the Next.js bundle has a copy of the class. */
export function isProblem(error: unknown): error is Problem {
  return error instanceof Error && error.name === "Problem" && "details" in error;
}
