// What a check is, and what comes of it. The pages use this too.
import type { CallOutcome } from "../call.js";

export const ORDERINGS = ["equals", "notEquals", "lessThan", "atMost", "greaterThan", "atLeast"] as const;
export const TEXT_TESTS = ["contains", "notContains", "startsWith", "endsWith", "matches"] as const;
export const PRESENCES = ["exists", "absent", "nil"] as const;

export type Ordering = (typeof ORDERINGS)[number];
export type Comparison = Ordering | (typeof TEXT_TESTS)[number];
export type Presence = (typeof PRESENCES)[number];

export interface FaultAssertion {
  readonly kind: "fault";
  /** Of a fault that the operation declares. */
  readonly name?: string;
  /** The code or a subcode: a local name, or `{namespace}local`. */
  readonly code?: string;
  /** A part of the reason. */
  readonly reason?: string;
}

/** An expected value is always text, so that no digit is lost. The type at the path says how it is read. */
export type Assertion =
  | { readonly kind: "noFault" }
  | FaultAssertion
  | { readonly kind: "valid" }
  | { readonly kind: "value"; readonly path: string; readonly is: Comparison; readonly value: string }
  | { readonly kind: "count"; readonly path: string; readonly is: Ordering; readonly value: string }
  | { readonly kind: Presence; readonly path: string }
  | { readonly kind: "status"; readonly status: number }
  | { readonly kind: "time"; readonly maxMs: number };

/** Passes the value at `path` on to the later checks, as `${variable}`. */
export interface Capture {
  readonly variable: string;
  readonly path: string;
}

export interface Expectations {
  readonly assertions: readonly Assertion[];
  readonly captures: readonly Capture[];
}

export interface Finding {
  readonly passed: boolean;
  readonly expected: string;
  readonly actual: string;
}

export interface ShownMessage {
  /** `POST https://…` or `200 OK`. */
  readonly startLine: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

/** `error`: there was no answer to judge. `skipped`: it needs a value that an earlier check did not pass on. */
export type CheckStatus = "passed" | "failed" | "error" | "skipped";

/** Holds no secret. */
export interface CheckResult {
  readonly name: string;
  readonly operation: string;
  readonly status: CheckStatus;
  readonly durationMs: number;
  readonly findings: readonly Finding[];
  /** Why it has the status `error` or `skipped`. */
  readonly error?: { readonly kind: string; readonly message: string };
  readonly request?: ShownMessage;
  readonly response?: ShownMessage;
  /** The decoded reply, unless it is large. */
  readonly outcome?: CallOutcome;
}

export type Summary = Readonly<Record<CheckStatus, number>>;

export function summarise(results: readonly Pick<CheckResult, "status">[]): Summary {
  const summary = { passed: 0, failed: 0, error: 0, skipped: 0 };
  for (const { status } of results) summary[status]++;
  return summary;
}
