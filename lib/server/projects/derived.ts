import type { TypeCheckView } from "../api/views.js";
import type { ServerContext } from "../context.js";
import { isProblem, Problem } from "../problem.js";
import { cachedArtifact, findArtifact } from "../storage/artifacts.js";
import { jsonFromBytes, jsonToBytes } from "../storage/bytes.js";
import { type Revision, readFiles } from "../storage/revisions.js";
import type { Outline } from "../workers/jobs/outline.js";
import type { RunOptions } from "../workers/lane.js";
import { CONTRACT_NOT_LOADED, type JobInput, type JobName, type JobOutput, type Lane } from "../workers/protocol.js";

type ContractJob = { [Name in JobName]: JobInput<Name> extends { contract: unknown } ? Name : never }[JobName];

/** Runs a job on a revision's contract, which is sent to the worker only if it does not have it yet. */
export async function runOnContract<Name extends ContractJob>(
  server: ServerContext,
  revision: Revision,
  name: Name,
  input: JobInput<Name>["input"],
  { lane = "interactive", ...options }: RunOptions & { lane?: Lane } = {},
): Promise<JobOutput<Name>> {
  const run = (stored?: object): Promise<JobOutput<Name>> =>
    server.workers.run(
      lane,
      name,
      { contract: { key: revision.contentKey, stored }, input } as JobInput<Name>,
      options,
    );
  try {
    return await run();
  } catch (error) {
    if (!isProblem(error) || error.details.code !== CONTRACT_NOT_LOADED) throw error;
  }
  const files = await readFiles(server.db, revision);
  if (files.length === 0) throw new Problem(404, "not-found", "The project was deleted meanwhile.");
  const compiled = await cachedArtifact(server, revision.contentKey, "contract", () =>
    server.workers.run("build", "recompile", { files, entries: revision.entries }),
  );
  return run({ compiled, files });
}

export async function outlineOf(server: ServerContext, revision: Revision): Promise<Outline> {
  const make = async (): Promise<Uint8Array> => jsonToBytes(await runOnContract(server, revision, "outline", null));
  return jsonFromBytes(await cachedArtifact(server, revision.contentKey, "outline", make));
}

export function bindingsZipOf(server: ServerContext, revision: Revision): Promise<Uint8Array> {
  return cachedArtifact(server, revision.contentKey, "bindings", () =>
    runOnContract(server, revision, "generate", null, { lane: "build" }),
  );
}

/** Starts the check where there is none, and does not wait for it. */
export async function typeCheckOf(server: ServerContext, revision: Revision): Promise<TypeCheckView> {
  const { contentKey } = revision;
  const stored = await findArtifact(server, contentKey, "typecheck");
  if (stored) return jsonFromBytes(stored);
  const known = server.typeChecks.get(contentKey);
  if (known) return known;
  const make = async (): Promise<Uint8Array> =>
    jsonToBytes(await server.workers.run("background", "typeCheck", await bindingsZipOf(server, revision)));
  server.typeChecks.set(contentKey, { status: "running" });
  cachedArtifact(server, contentKey, "typecheck", make).then(
    () => server.typeChecks.delete(contentKey),
    (error: unknown) => {
      if (!isProblem(error)) console.error(error);
      const reason = isProblem(error) ? error.message : "The check could not be run. The server's log has the cause.";
      server.typeChecks.set(contentKey, { status: "stopped", reason });
    },
  );
  return { status: "running" };
}
