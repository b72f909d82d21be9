import type { ServerContext } from "../context.js";
import { requireRoom } from "./storage.js";

/** The parts of a project whose routes store what they are sent. A revision is checked as it is stored. */
const STORING =
  /^\/api\/v1\/projects\/[^/]+\/(?:(?:scripts|requests|environments)(?:\/[^/]+)?|checks(?:\/(?!run$)[^/]+)?|secrets|options|mock(?:\/rules)?)$/;

/** For each request to a project, before its body is read. Reading and deleting always pass. */
export async function guardStorage(server: ServerContext, request: Request, projectId: string): Promise<void> {
  if (!["POST", "PUT", "PATCH"].includes(request.method) || !STORING.test(new URL(request.url).pathname)) return;
  await requireRoom(server, projectId, Number(request.headers.get("content-length")) || 1);
}
