import { getPriority, setPriority } from "node:os";
import { workerData } from "node:worker_threads";
import { BundleError } from "../../compiler/bundle/limits.js";
import { SoapstoneError, ValidationError } from "../../runtime/errors.js";
import { isProblem, type ProblemDetails } from "../problem.js";
import { JOBS } from "./jobs/index.js";
import { refusal } from "./jobs/ingest.js";
import { applyLimits, withLimitNamed } from "./limits.js";
import type { Reply, Task, WorkerSettings } from "./protocol.js";

const { loopbackOnly, niceness }: WorkerSettings = workerData;
// Only Linux gives each thread a priority of its own. A server for one person has nobody to stand back for.
if (process.platform === "linux" && !loopbackOnly && niceness > 0) setPriority(Math.min(19, getPriority() + niceness));

export default async function runTask({ name, input }: Task): Promise<Reply> {
  applyLimits({ name, input });
  try {
    return { output: await JOBS[name](input as never) };
  } catch (error) {
    return { problem: withLimitNamed(problemOf(error)) };
  }
}

/** Throws what is not the caller's fault. */
function problemOf(error: unknown): ProblemDetails {
  if (isProblem(error)) return error.details;
  if (error instanceof BundleError) {
    const { code, message, file } = error;
    return refusal([{ severity: "error", code, message, file, line: 1, column: 1 }]).details;
  }
  if (!(error instanceof SoapstoneError)) throw error;
  const issues = error instanceof ValidationError ? { issues: error.issues } : {};
  return { status: 422, code: error.kind, detail: error.message, ...issues };
}
