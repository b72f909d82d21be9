import type { CallRequest } from "../api/calls.js";
import type { RunEvent } from "../api/checks.js";
import type { ProjectRouteInput } from "../http/route.js";
import { variablesFor } from "../keep/environments.js";
import { holderOf, readSecrets } from "../keep/secrets.js";
import { asCaller, currentCaller } from "../limits/caller.js";
import { logError, whereToLook } from "../operations/log.js";
import { isProblem } from "../problem.js";
import { runOnContract } from "../projects/derived.js";
import type { CheckInput, CheckOutput } from "./run-check.js";
import { notRun, runChecks } from "./run-checks.js";
import { listChecks, noSuchCheck, withRequests } from "./store.js";

type RunRequest = Pick<CallRequest, "environment" | "variables"> & { readonly until?: string };

/** Runs the checks while the caller listens. Passed values stay on the server, and nothing is stored. */
export async function streamRun(input: ProjectRouteInput<object>, body: RunRequest): Promise<Response> {
  const { server, project, revision, origin } = input;
  const variables = (await variablesFor(server.db, project.id, body)) ?? {};
  const secrets = await readSecrets(server, holderOf(input));
  const all = await listChecks(server.db, project.id);
  const checks = body.until === undefined ? all : all.slice(0, all.findIndex(({ id }) => id === body.until) + 1);
  if (body.until !== undefined && checks.length === 0) throw noSuchCheck();
  // The stream is read after the route has returned.
  const caller = currentCaller();
  const cancel = new AbortController();
  const signal = AbortSignal.any([input.request.signal, cancel.signal]);

  async function runOne(job: CheckInput): Promise<CheckOutput> {
    const options = { lane: "call", signal, waitMs: job.check.request.timeoutMs ?? 30_000 } as const;
    try {
      return await runOnContract(server, revision, "check", { ...job, secrets, origin }, options);
    } catch (error) {
      if (isProblem(error)) return notRun(job.check, error.details.code, error.message);
      if (!signal.aborted) logError(error, "A check failed to run");
      return notRun(job.check, "internal", `Something went wrong on the server. ${whereToLook()}`);
    }
  }

  async function* events(): AsyncGenerator<RunEvent> {
    yield { event: "start", ids: checks.map(({ id }) => id) };
    for await (const { check, result } of runChecks(withRequests(server.db, project.id, checks), variables, runOne)) {
      if (signal.aborted) return;
      yield { event: "result", id: check.id, result };
    }
    yield { event: "end" };
  }

  const [source, encoder] = [events(), new TextEncoder()];
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await asCaller(caller, () => source.next());
      if (cancel.signal.aborted) return;
      if (done) controller.close();
      else controller.enqueue(encoder.encode(`${JSON.stringify(value)}\n`));
    },
    cancel: () => cancel.abort(),
  });
  // The second header stops nginx from holding the lines back.
  return new Response(stream, { headers: { "content-type": "application/x-ndjson", "x-accel-buffering": "no" } });
}
