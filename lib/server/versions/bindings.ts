import type { ServerContext } from "../context.js";
import { isProblem } from "../problem.js";
import { bindingsZipOf } from "../projects/derived.js";
import type { Revision } from "../storage/revisions.js";

type Zips<Revisions> = { [Index in keyof Revisions]: Uint8Array };

/** Under the project's binding options, or under none where they name something that one of the revisions lacks. */
export async function bindingsOfRevisions<Revisions extends readonly Revision[]>(
  server: ServerContext,
  revisions: Revisions,
): Promise<Zips<Revisions>> {
  const zips = await Promise.all(revisions.map((revision) => bindingsZipOf(server, revision))).catch(
    (error: unknown) => {
      if (!isProblem(error) || error.details.status !== 422) throw error;
      return Promise.all(revisions.map((revision) => bindingsZipOf(server, revision, {})));
    },
  );
  return zips as Zips<Revisions>;
}
