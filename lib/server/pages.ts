// What server components may read. It passes the same gate as the routes.
import { accessibleProjects } from "./access/permissions.js";
import { findPrincipal, tokenFromCookies } from "./access/principals.js";
import type { ExampleList, ProjectListing, ProjectView } from "./api/views.js";
import { serverContext } from "./context.js";
import { EXAMPLES } from "./examples/catalogue.js";
import { originOf } from "./http/route.js";
import { listingOf, viewOf } from "./projects/views.js";

type RequestHeaders = Pick<Headers, "get">;

/** Undefined for a project that does not exist, or that the caller has no access to. */
export async function loadProject(headers: RequestHeaders, id: string): Promise<ProjectView | undefined> {
  const server = serverContext();
  const [project] = await accessibleProjects(server.db, await principalOf(headers), id);
  return project && viewOf(server, project, originOf(server, headers));
}

export async function loadProjects(headers: RequestHeaders): Promise<ProjectListing[]> {
  const server = serverContext();
  const projects = await accessibleProjects(server.db, await principalOf(headers));
  return projects.map((project) => listingOf(project, originOf(server, headers)));
}

export function loadExamples(): ExampleList["examples"] {
  return EXAMPLES.map(({ id, name, description }) => ({ id, name, description }));
}

function principalOf(headers: RequestHeaders): Promise<string | undefined> {
  return findPrincipal(serverContext().db, tokenFromCookies(headers.get("cookie")));
}
