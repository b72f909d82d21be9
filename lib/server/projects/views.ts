import { accessibleProjects, type Caller, type ProjectAccess } from "../access/permissions.js";
import type { ProjectListing, ProjectView } from "../api/views.js";
import type { ServerContext } from "../context.js";
import { addressOn } from "../examples/catalogue.js";
import { readOptions } from "../options/stored.js";
import { currentRevision, listFiles } from "../storage/revisions.js";
import { outlineOf } from "./derived.js";

export function projectUrl(origin: string, id: string): string {
  return `${origin}/p/${id}`;
}

export function listingOf(project: ProjectAccess, origin: string): ProjectListing {
  const { id, name, role, can, createdAt, updatedAt, expiresAt } = project;
  const dates = { createdAt: createdAt.toISOString(), updatedAt: updatedAt.toISOString() };
  return {
    id,
    url: projectUrl(origin, id),
    name,
    role,
    can,
    ...dates,
    ...(expiresAt && { expiresAt: expiresAt.toISOString() }),
  };
}

export async function listProjects({ db }: ServerContext, caller: Caller, origin: string): Promise<ProjectListing[]> {
  return (await accessibleProjects(db, caller)).map((project) => listingOf(project, origin));
}

export async function viewOf(server: ServerContext, project: ProjectAccess, origin: string): Promise<ProjectView> {
  const revision = await currentRevision(server.db, project.id);
  const outline = await outlineOf(server, revision);
  const services = outline.services.map((service) => ({
    ...service,
    ports: service.ports.map((port) =>
      port.address ? { ...port, address: addressOn(origin, service.namespace, port.address) } : port,
    ),
  }));
  const files = await listFiles(server.db, revision);
  const { version: optionsVersion } = await readOptions(server.db, project.id);
  return { ...listingOf(project, origin), revision: revision.number, optionsVersion, files, ...outline, services };
}
