import type { CallRequest, CallView } from "../api/calls.js";
import { joinBytes } from "../http/join-bytes.js";
import type { ProjectRouteInput } from "../http/route.js";
import { variablesFor } from "../keep/environments.js";
import { recordCall } from "../keep/history.js";
import { holderOf, readSecrets } from "../keep/secrets.js";
import { hasRoom } from "../limits/storage.js";
import { log } from "../operations/log.js";
import { runOnContract } from "../projects/derived.js";

/** Gives a `CallView` in JSON. */
export async function makeCall(
  input: ProjectRouteInput<object>,
  body: CallRequest & { timeoutMs: number },
): Promise<Uint8Array> {
  const { server, revision, origin, project } = input;
  const { environment: _, variables: __, forms = ["text"], history = true, ...request } = body;
  const holder = holderOf(input);
  const [variables, secrets] = [await variablesFor(server.db, project.id, body), await readSecrets(server, holder)];
  const options = { lane: "call", signal: input.request.signal, waitMs: body.timeoutMs } as const;
  const job = { request, variables, secrets, origin, forms, history };
  const { view, record } = await runOnContract(server, revision, "call", job, options);
  if (!record) return view;
  try {
    if (!(await hasRoom(server, holder, record))) return view;
    const id = await recordCall(server, holder, record);
    const { request: kept } = record.content;
    return kept && variables ? await withMore(view, { remembered: { id, request: kept } }) : view;
  } catch (error) {
    // The service has done the work, so its answer matters more than the history.
    log("warn", "A call could not be added to the history", { error: error instanceof Error ? error.name : "" });
    return view;
  }
}

function withMore(view: Uint8Array, more: Pick<CallView, "remembered">): Promise<Uint8Array> {
  return joinBytes([view.subarray(0, -"}".length), Buffer.from(`,${JSON.stringify(more).slice("{".length)}`)]);
}
