import { Problem } from "../problem.js";
import type { Database } from "./database.js";

export async function checkHealth(db: Database): Promise<void> {
  await db.project.findFirst({ select: { id: true } }).catch((error: unknown) => {
    console.error(error);
    throw new Problem(503, "database-unavailable", "The database does not answer. The server's log has the cause.");
  });
}
