import { setTimeout as sleep } from "node:timers/promises";
import type { BindingOptions } from "../api/options.js";
import type { TypeCheckView } from "../api/views.js";
import type { ServerContext } from "../context.js";
import { logError } from "../operations/log.js";
import { optionsFor, variantOf } from "../options/stored.js";
import { isProblem, Problem } from "../problem.js";
import { cachedArtifact, findArtifact } from "../storage/artifacts.js";
import { jsonFromBytes, jsonToBytes } from "../storage/bytes.js";
import { storageProblem } from "../storage/failures.js";
import { type Revision, readFiles } from "../storage/revisions.js";
import type { Outline } from "../workers/jobs/outline.js";
import type { RunOptions } from "../workers/lane.js";
import { CONTRACT_NOT_LOADED, type JobInput, type JobName, type JobOutput, type Lane } from "../workers/protocol.js";

const VERDICT_MS = 60_000;
/** For the page that waits for the same bindings, before a type check takes a core. */
const HEAD_START_MS = 400;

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

/** Starts the check where there is none, and does not wait for it. All instances give the first verdict stored. */
export async function typeCheckOf(server: ServerContext, revision: Revision): Promise<TypeCheckView> {
  const { contentKey } = revision;
  const options = await optionsFor(server.db, revision);
  const variant = variantOf(options);
  const stored =
    (await findArtifact(server, contentKey, `typecheck${variant}`)) ??
    (await findArtifact(server, contentKey, `stopped-typecheck${variant}`));
  if (stored) return jsonFromBytes(stored);
  const key = contentKey + variant;
  const known = server.typeChecks.get(key);
  if (known) return known;
  server.typeChecks.set(key, { status: "running" });
  runTypeCheck(server, revision, options).then(
    (verdict) => {
      // For when it could not be stored, so that each poll does not start another check.
      server.typeChecks.set(key, verdict);
      setTimeout(() => server.typeChecks.delete(key), VERDICT_MS).unref();
    },
    () => server.typeChecks.delete(key),
  );
  return { status: "running" };
}

/** Fails only for a passing cause, such as a full queue, after which the next poll tries again. */
async function runTypeCheck(
  server: ServerContext,
  revision: Revision,
  options: BindingOptions,
): Promise<TypeCheckView> {
  const variant = variantOf(options);
  const make = async (): Promise<Uint8Array> => {
    const zip = await bindingsZipOf(server, revision, options);
    await sleep(HEAD_START_MS, undefined, { ref: false });
    return jsonToBytes(await server.workers.run("background", "typeCheck", zip));
  };
  try {
    return jsonFromBytes(await cachedArtifact(server, revision.contentKey, `typecheck${variant}`, make));
  } catch (error) {
    if (storageProblem(error) || (isProblem(error) && [404, 429, 503].includes(error.details.status))) throw error;
    if (!isProblem(error)) logError(error, "A type check failed");
    const reason = isProblem(error) ? error.message : "The check could not be run. The server's log has the cause.";
    const stopped = async (): Promise<Uint8Array> => jsonToBytes({ status: "stopped", reason } satisfies TypeCheckView);
    return jsonFromBytes(await cachedArtifact(server, revision.contentKey, `stopped-typecheck${variant}`, stopped));
  }
}
