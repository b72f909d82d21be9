import { useState } from "react";
import { ApiError, send } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import type { RunEvent, RunResult } from "@/lib/server/api/checks";
import { useProject } from "../context";
import { useEnvironment } from "../keep/use-environment";

interface Progress {
  /** The checks that the run is to make, in order. */
  readonly ids: readonly string[];
  readonly results: Readonly<Record<string, RunResult>>;
  readonly environment?: string | undefined;
}

export interface Run extends Progress {
  readonly busy: boolean;
  readonly error: ApiError | undefined;
  /** With `until`, it stops after that check. */
  start(until?: string): void;
  cancel(): void;
}

const BROKEN = "The connection to Soapstone's server was lost. Check that it is running, then run the checks again.";

/** `prepare` comes first, and the run does not start if it fails. */
export function useRun(prepare: () => Promise<void>): Run {
  const { base } = useProject();
  const { environment } = useEnvironment();
  const action = useAction();
  const [progress, setProgress] = useState<Progress>({ ids: [], results: {} });

  async function run(signal: AbortSignal, until: string | undefined): Promise<void> {
    setProgress({ ids: [], results: {}, environment: environment?.name });
    await prepare();
    for await (const line of events(`${base}/checks/run`, { environment: environment?.id, until }, signal)) {
      if (line.event === "end" || signal.aborted) return;
      setProgress((before) =>
        line.event === "start"
          ? { ...before, ids: line.ids }
          : { ...before, results: { ...before.results, [line.id]: line.result } },
      );
    }
    throw new ApiError(BROKEN);
  }

  const { busy, error, reset: cancel } = action;
  return { ...progress, busy, error, cancel, start: (until) => void action.run((signal) => run(signal, until)) };
}

async function* events(url: string, json: object, signal: AbortSignal): AsyncGenerator<RunEvent> {
  const broken = (): Promise<never> => Promise.reject(new ApiError(BROKEN));
  const response = await send(url, { json, signal });
  if (!response.body) return;
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (;;) {
    const { done, value } = await reader.read().catch(broken);
    if (done) return;
    const lines = (rest + value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) yield JSON.parse(line);
  }
}
