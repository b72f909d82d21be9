import type { BindingOptions } from "../api/options.js";
import type { TypeCheckView } from "../api/views.js";
import type { ServerContext } from "../context.js";
import { optionsFor, variantOf } from "../options/stored.js";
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
  return run({ compiled: await compiledOf(server, revision), files });
}

export function compiledOf(server: ServerContext, revision: Revision): Promise<Uint8Array> {
  return cachedArtifact(server, revision.contentKey, "contract", async () =>
    server.workers.run("build", "recompile", {
      files: await readFiles(server.db, revision),
      entries: revision.entries,
    }),
  );
}

export async function outlineOf(server: ServerContext, revision: Revision): Promise<Outline> {
  const make = async (): Promise<Uint8Array> => jsonToBytes(await runOnContract(server, revision, "outline", null));
  return jsonFromBytes(await cachedArtifact(server, revision.contentKey, "outline", make));
}

/** Under the project's binding options, unless others are given. */
export async function bindingsZipOf(
  server: ServerContext,
  revision: Revision,
  given?: BindingOptions,
): Promise<Uint8Array> {
  const options = given ?? (await optionsFor(server.db, revision));
  return cachedArtifact(server, revision.contentKey, `bindings${variantOf(options)}`, () =>
    runOnContract(server, revision, "generate", options, { lane: "build" }),
  );
}

/** Starts the check where there is none, and does not wait for it. */
export async function typeCheckOf(server: ServerContext, revision: Revision): Promise<TypeCheckView> {
  const { contentKey } = revision;
  const options = await optionsFor(server.db, revision);
  const kind = `typecheck${variantOf(options)}` as const;
  const key = contentKey + variantOf(options);
  const stored = await findArtifact(server, contentKey, kind);
  if (stored) return jsonFromBytes(stored);
  const known = server.typeChecks.get(key);
  if (known) return known;
  const make = async (): Promise<Uint8Array> =>
    jsonToBytes(await server.workers.run("background", "typeCheck", await bindingsZipOf(server, revision, options)));
  server.typeChecks.set(key, { status: "running" });
  cachedArtifact(server, contentKey, kind, make).then(
    () => server.typeChecks.delete(key),
    (error: unknown) => {
      if (!isProblem(error)) console.error(error);
      const reason = isProblem(error) ? error.message : "The check could not be run. The server's log has the cause.";
      server.typeChecks.set(key, { status: "stopped", reason });
    },
  );
  return { status: "running" };
}
