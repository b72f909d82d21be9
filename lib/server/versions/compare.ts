import type { CodeComparison, ComparisonView } from "../api/versions.js";
import type { ServerContext } from "../context.js";
import { listRequests } from "../keep/saved-requests.js";
import { compiledOf } from "../projects/derived.js";
import { findRevision, type Revision } from "../storage/revisions.js";
import { bindingsOfRevisions } from "./bindings.js";

interface Scope {
  readonly server: ServerContext;
  readonly project: { readonly id: string };
  readonly revision: Revision;
}

interface Span {
  readonly from?: number;
  readonly to?: number;
}

/** By default the current revision, and the one before `to`. */
async function endsOf({ server, project, revision }: Scope, { from, to }: Span): Promise<[Revision, Revision]> {
  const next = await findRevision(server.db, project.id, to ?? revision.number);
  return [await findRevision(server.db, project.id, from ?? Math.max(next.number - 1, 1)), next];
}

export async function compareRevisions(
  scope: Scope,
  query: Span & { matchNamespaces: boolean; strictReplies: boolean },
): Promise<ComparisonView> {
  const { server, project } = scope;
  const [from, to] = await endsOf(scope, query);
  const savedRequests = await listRequests(server.db, project.id);
  const { comparison, hasErrors } = await server.workers.run("build", "compareContracts", {
    old: await compiledOf(server, from),
    next: await compiledOf(server, to),
    options: { matchNamespaces: query.matchNamespaces, strictReplies: query.strictReplies, savedRequests },
  });
  const touched = new Set(comparison.changes.flatMap((change) => change.savedRequests));
  return {
    from: from.number,
    to: to.number,
    ...comparison,
    faulty: [...new Set([from.number, to.number].filter((_, index) => hasErrors[index]))],
    savedRequests: savedRequests.filter(({ id }) => touched.has(id)),
  };
}

export async function compareGeneratedCode(scope: Scope, query: Span & { file?: string }): Promise<CodeComparison> {
  const { server } = scope;
  const [from, to] = await endsOf(scope, query);
  const [old, next] = await bindingsOfRevisions(server, [from, to] as const);
  return server.workers.run("build", "compareCode", { old, next, file: query.file });
}
