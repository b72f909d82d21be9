import type { MadeService, ServiceRequest } from "../api/authoring.js";
import type { ProjectRouteInput } from "../http/route.js";
import { mockView, setAddress } from "../mocks/mocks.js";
import { appendRevision } from "../projects/projects.js";
import { readFiles } from "../storage/revisions.js";

/** Makes a revision with a WSDL for the project's schemas, and gives the mock an address. */
export async function makeService(input: ProjectRouteInput<unknown>, options: ServiceRequest): Promise<MadeService> {
  const { server, project, revision } = input;
  const sources = { files: await readFiles(server.db, revision), entries: revision.entries };
  const { ingested, file, diagnostics } = await server.workers.run("build", "ingestService", { sources, options });
  await appendRevision(server, project, revision, ingested, { note: "Made a service" });
  await setAddress(input, "keep");
  // The address is a credential, so it is not in the WSDL, which forks and downloads copy.
  const { url = "" } = await mockView(input);
  return { revision: revision.number + 1, file, mockUrl: url, diagnostics };
}
