import { useEffect, useState } from "react";
import { api, withQuery } from "@/app/_lib/api";
import { formatJson } from "@/app/_lib/json-text";
import type { MessageSample, OperationView } from "@/lib/server/api/views";
import { formatPath, leavesOf } from "@/lib/tools/mock/paths";
import { useProject } from "../context";
import type { RuleDraft } from "./rule-draft";

export interface Samples {
  /** Paths into the request, to suggest. */
  readonly paths: Readonly<Record<"body" | "soapHeaders", readonly string[]>>;
  readonly faults: readonly string[];
  readonly reply?: string;
  readonly xml?: string;
}

const NONE: Samples = { paths: { body: [], soapHeaders: [] }, faults: [] };
const MOST_PATHS = 500;

/** What a rule's form starts from. It works without, so a failure only leaves the form empty. */
export function useSamples({ operation, service }: Pick<RuleDraft, "operation" | "service">): Samples {
  const { base } = useProject();
  const key = `${service} ${operation}`;
  const [loaded, setLoaded] = useState<{ key: string; samples: Samples }>();
  useEffect(() => {
    if (operation === "") return;
    const controller = new AbortController();
    const load = <T>(path: string, query: Record<string, string | boolean>): Promise<T | undefined> =>
      api<T>(withQuery(base + path, { service, ...query }), controller).catch(() => undefined);
    void (async () => {
      const view = await load<OperationView>(`/operations/${encodeURIComponent(operation)}`, { full: true });
      if (!view) return;
      const { sample, faults, oneWay } = view;
      const answer = oneWay
        ? undefined
        : await load<MessageSample>("/sample", { operation, response: true, full: true });
      const { data, soapHeaders = {}, xml } = answer ?? {};
      const reply = formatJson({ data, ...(Object.keys(soapHeaders).length > 0 && { soapHeaders }) });
      const paths = { body: pathsOf(sample.data), soapHeaders: pathsOf(sample.soapHeaders) };
      if (!controller.signal.aborted) setLoaded({ key, samples: { paths, faults, ...(xml && { reply, xml }) } });
    })();
    return () => controller.abort();
  }, [base, key, operation, service]);
  return loaded?.key === key ? loaded.samples : NONE;
}

function pathsOf(value: unknown): string[] {
  const paths = [...leavesOf(value)].map(([steps]) => formatPath(steps.filter((step) => typeof step === "string")));
  return [...new Set(paths)].slice(0, MOST_PATHS);
}
