import { Check, LoaderCircle } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { api, toApiError } from "@/app/_lib/api";
import { formatDuration, plural } from "@/app/_lib/format";
import { Badge } from "@/app/_ui/badge";
import type { TypeCheckView } from "@/lib/server/api/views";
import { generationOf, useProject } from "../context";

const POLL_MS = 1000;
const RUNNING: TypeCheckView = { status: "running" };

/** Starts the background check of the generated code, and follows it to its end. */
export function useTypeCheck(): TypeCheckView {
  const { project, base } = useProject();
  const generation = generationOf(project);
  const [last, setLast] = useState<{ generation: string; check: TypeCheckView }>();
  useEffect(() => {
    const stop = new AbortController();
    const ask = async (): Promise<void> => {
      const check = await api<TypeCheckView>(`${base}/typecheck`, { signal: stop.signal }).catch(
        (error: unknown): TypeCheckView => ({ status: "stopped", reason: toApiError(error).message }),
      );
      if (stop.signal.aborted) return;
      setLast({ generation, check });
      if (check.status === "running") setTimeout(ask, POLL_MS);
    };
    void ask();
    return () => stop.abort();
  }, [base, generation]);
  return last?.generation === generation ? last.check : RUNNING;
}

export function TypeCheckBadge({ check }: { check: TypeCheckView }): ReactNode {
  switch (check.status) {
    case "running":
      return (
        <Badge role="status">
          <LoaderCircle aria-hidden className="size-3 animate-spin" />
          Type-checking…
        </Badge>
      );
    case "passed":
      return (
        <Badge role="status" tone="success" title={`In strict mode, in ${formatDuration(check.durationMs)}`}>
          <Check aria-hidden className="size-3" />
          Type check passed
        </Badge>
      );
    case "failed":
      return (
        <Badge role="status" tone="error">
          {plural(check.diagnostics.length, "type error")}
        </Badge>
      );
    case "stopped":
      return (
        <Badge role="status" tone="warning" title={check.reason}>
          Not type-checked
        </Badge>
      );
  }
}
