import { useEffect, useRef, useState } from "react";
import type { LogEntry } from "@/app/_editor/sandbox/protocol";
import { toApiError } from "@/app/_lib/api";
import { loadModules } from "../code/use-workspace";
import { useProject } from "../context";
import { useEnvironment } from "../keep/use-environment";
import { relayCall } from "./relay-call";
import { type Ending, runInSandbox } from "./sandbox";

export type OutputEntry = Omit<LogEntry, "level"> & { readonly id: number; readonly level: LogEntry["level"] | "call" };

export interface Run {
  readonly status: "idle" | "running" | Ending;
  readonly output: readonly OutputEntry[];
  start(script: string): void;
  stop(): void;
}

const ENTRIES_KEPT = 2000;
const PAINT_MS = 50;

/** A script runs only by `start`, and ends with its page. */
export function useRun(): Run {
  const { environment, variables } = useEnvironment();
  const { project, base } = useProject();
  const [state, setState] = useState<Pick<Run, "status" | "output">>({ status: "idle", output: [] });
  const current = useRef<AbortController>(undefined);
  useEffect(() => () => current.current?.abort(), []);

  async function start(script: string): Promise<void> {
    current.current?.abort();
    const run = new AbortController();
    current.current = run;
    let output: OutputEntry[] = [];
    let status: Run["status"] = "running";
    let count = 0;
    let isPaintDue = false;
    const paint = (): void => {
      isPaintDue = false;
      output = output.slice(-ENTRIES_KEPT);
      if (current.current === run) setState({ status, output: [...output] });
    };
    const log = (entry: Omit<OutputEntry, "id">): void => {
      output.push({ ...entry, id: count++ });
      if (!isPaintDue) setTimeout(paint, PAINT_MS);
      isPaintDue = true;
    };
    paint();
    try {
      status = await runInSandbox(
        { script, variables, modules: await loadModules(base, project.revision) },
        {
          signal: run.signal,
          log,
          async call(call, signal) {
            const { reply, summary } = await relayCall(base, environment?.id, call, signal);
            if (summary) log({ level: "call", text: summary });
            return reply;
          },
        },
      );
    } catch (error) {
      log({ level: "error", text: `The generated client could not be loaded. ${toApiError(error).message}` });
      status = "failed";
    }
    paint();
  }

  return { ...state, start: (script) => void start(script), stop: () => current.current?.abort() };
}
