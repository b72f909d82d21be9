import { logError } from "../operations/log.js";
import { Problem } from "../problem.js";
import type { Database } from "./database.js";

/** A load balancer needs its answer also where the connection hangs. */
const ANSWER_MS = 2000;

export async function checkHealth(db: Database): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer in ${ANSWER_MS} ms`)), ANSWER_MS);
  });
  try {
    await Promise.race([db.project.findFirst({ select: { id: true } }), silence]);
  } catch (error) {
    logError(error, "The database failed the health check");
    throw new Problem(503, "database-unavailable", "The database does not answer. The server's log has the cause.");
  } finally {
    clearTimeout(timer);
  }
}
