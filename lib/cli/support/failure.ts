import type { Diagnostic } from "../../compiler/diagnostic.js";
import { formatDiagnostic, formatProblem, type Problem, printJson, printNotes } from "./output.js";

export const EXIT = { fine: 0, no: 1, unusable: 2, unreachable: 3 } as const;

const STATUS_BY_KIND: Readonly<Record<string, number>> = {
  validation: EXIT.no,
  sample: EXIT.no,
  security: EXIT.no,
  transport: EXIT.unreachable,
  timeout: EXIT.unreachable,
};

interface Details {
  readonly issues?: readonly Problem[];
  readonly diagnostics?: readonly Diagnostic[];
}

/** Ends a command. Its kind decides the exit status. */
export class Failure extends Error {
  readonly kind: string;
  readonly details: Details;

  constructor(kind: string, message: string, details: Details = {}) {
    super(message);
    this.kind = kind;
    this.details = details;
  }
}

export function statusOf(kind: string): number {
  return STATUS_BY_KIND[kind] ?? EXIT.unusable;
}

/** Prints why a command ended, and gives its exit status. */
export function reportFailure(error: unknown, json: boolean): number {
  const { kind, message, details } = toFailure(error);
  const { diagnostics = [], issues = [] } = details;
  if (json) printJson({ error: { kind, message, ...details } });
  else printNotes([...diagnostics.map(formatDiagnostic), `soapstone: ${message}`, ...untold(issues, message)]);
  return statusOf(kind);
}

/** A message often quotes its first issue already. */
function untold(issues: readonly Problem[], message: string): string[] {
  const [first] = issues;
  const isTold = first !== undefined && first.line === undefined && message.includes(first.message);
  return issues.slice(isTold ? 1 : 0).map((issue) => `  ${formatProblem(issue)}`);
}

/** The runtime's errors are known by their shape, so that starting up need not load it. */
function toFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (!(error instanceof Error)) return new Failure("internal", String(error));
  const { kind, issues, syscall } = error as { kind?: string; issues?: Problem[]; syscall?: string };
  if (kind) return new Failure(kind, error.message, issues ? { issues } : {});
  return syscall ? new Failure("file", error.message) : new Failure("internal", error.stack ?? error.message);
}
