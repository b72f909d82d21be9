// What server components may read. It passes the same gate as the routes.
import { identify } from "./access/identify.js";
import { accessibleProjects, type Caller, isAdmitted } from "./access/permissions.js";
import { accountViewOf } from "./accounts/account.js";
import { postponeExpiry } from "./accounts/expiry.js";
import type { AccountView } from "./api/accounts.js";
import type { ExampleList, ProjectListing, ProjectView } from "./api/views.js";
import { serverContext } from "./context.js";
import { EXAMPLES } from "./examples/catalogue.js";
import { originOf } from "./http/route.js";
import { type StorageUsage, storageUsage } from "./limits/storage.js";
import { listProjects, viewOf } from "./projects/views.js";

type RequestHeaders = Pick<Headers, "get">;

/** Undefined for a project that does not exist, or that the caller has no access to. */
export async function loadProject(headers: RequestHeaders, id: string): Promise<ProjectView | undefined> {
  const server = serverContext();
  const [project] = await accessibleProjects(server.db, await visitorOf(headers), id);
  return project && viewOf(server, await postponeExpiry(server, project), originOf(server, headers));
}

export async function loadProjects(headers: RequestHeaders): Promise<ProjectListing[]> {
  const server = serverContext();
  return listProjects(server, await visitorOf(headers), originOf(server, headers));
}

export async function loadAccount(headers: RequestHeaders): Promise<AccountView> {
  return accountViewOf(serverContext(), await visitorOf(headers));
}

export async function loadStorage(headers: RequestHeaders): Promise<StorageUsage> {
  return storageUsage(serverContext(), (await visitorOf(headers)).principalId ?? "");
}

export function loadUploadLimits(): { uploadBytes: number; files: number } {
  const { uploadBytes, files } = serverContext().settings.limits;
  return { uploadBytes, files };
}

export function loadExamples(): ExampleList["examples"] {
  return EXAMPLES.map(({ id, name, description }) => ({ id, name, description }));
}

/** Pages know cookies alone: tokens are for the API. Someone who must sign in first is nobody. */
async function visitorOf(headers: RequestHeaders): Promise<Caller> {
  const server = serverContext();
  const caller = await identify(server, new Headers({ cookie: headers.get("cookie") ?? "" }));
  return isAdmitted(server.settings, caller) ? caller : {};
}
