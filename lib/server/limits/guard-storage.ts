import type { ServerContext } from "../context.js";
import type { Holder } from "../keep/secrets.js";
import { requireRoom } from "./storage.js";

/** The parts of a project whose routes store what they are sent. A revision is checked as it is stored. */
const STORING =
  /^\/api\/v1\/projects\/[^/]+\/(?:(?:scripts|requests|environments)(?:\/[^/]+)?|checks(?:\/(?!run$)[^/]+)?|secrets|options|mock(?:\/rules)?)$/;

/** For each request to a project, before its body is read. Reading and deleting always pass. */
export async function guardStorage(server: ServerContext, request: Request, holder: Holder): Promise<void> {
  const { pathname } = new URL(request.url);
  if (!["POST", "PUT", "PATCH"].includes(request.method) || !STORING.test(pathname)) return;
  const payer = /^(\/[^/]+){4}\/secrets$/.test(pathname) ? holder : { ownerOf: holder.projectId };
  await requireRoom(server, payer, Number(request.headers.get("content-length")) || 1);
}
