import type { ProblemDetails } from "../problem.js";
import { log, logError, whereToLook } from "./log.js";

const PATIENCE_MS = 2000;

/** The returned function gives what is wrong, if anything. Callers at the same time share one query. */
export function healthProbe(query: () => Promise<unknown>): () => Promise<ProblemDetails | undefined> {
  let running: Promise<ProblemDetails | undefined> | undefined;
  return () => {
    running ??= ask(query).finally(() => {
      running = undefined;
    });
    return running;
  };
}

function ask(query: () => Promise<unknown>): Promise<ProblemDetails | undefined> {
  const detail = `The database does not answer. ${whereToLook()}`;
  const unavailable = { status: 503, code: "database-unavailable", detail };
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      log("error", `The database did not answer the health check in ${PATIENCE_MS} ms`);
      resolve(unavailable);
    }, PATIENCE_MS);
    query()
      .then(
        () => resolve(undefined),
        (error: unknown) => {
          logError(error, "The database failed the health check");
          resolve(unavailable);
        },
      )
      .finally(() => clearTimeout(timer));
  });
}
