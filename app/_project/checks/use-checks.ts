import { useMemo } from "react";
import { ApiError, api } from "@/app/_lib/api";
import type { Resource } from "@/app/_lib/use-resource";
import { useStored } from "@/app/_lib/use-stored";
import type { CheckList, CheckView } from "@/lib/server/api/checks";
import type { Expectations } from "@/lib/tools/checks/model";
import { useProject } from "../context";
import { refresh, useKept } from "../keep/use-kept";
import { firstProblem } from "./problems";

/** With the version that it started from, so that it cannot overwrite a colleague's change unseen. */
export type Draft = Expectations & { readonly version: number };

export interface CheckStore {
  readonly list: Resource<CheckList>;
  /** Unsaved edits by check. They last as long as this tab. */
  readonly drafts: Readonly<Record<string, Draft>>;
  /** A check as it stands in the editor. */
  draftOf(check: CheckView): Draft;
  edit(id: string, draft: Draft | undefined): void;
  save(drafts: Readonly<Record<string, Draft>>): Promise<void>;
  remove(id: string): Promise<void>;
  order(ids: readonly string[]): Promise<void>;
}

export function useChecks(): CheckStore {
  const { base, project } = useProject();
  const url = `${base}/checks`;
  const list = useKept<CheckList>("/checks");
  const [stored, store] = useStored("session", `check-drafts:${project.id}`);
  const drafts = useMemo((): Record<string, Draft> => JSON.parse(stored ?? "{}"), [stored]);
  const without = (ids: readonly string[]): Record<string, Draft> =>
    Object.fromEntries(Object.entries(drafts).filter(([id]) => !ids.includes(id)));
  return {
    list,
    drafts,
    draftOf: ({ id, assertions, captures, version }) => drafts[id] ?? { assertions, captures, version },
    edit: (id, draft) => store(JSON.stringify({ ...without([id]), ...(draft && { [id]: draft }) })),
    async save(changed) {
      const saved: string[] = [];
      try {
        for (const [id, json] of Object.entries(changed)) {
          const problem = firstProblem(json);
          const name = list.data?.checks.find((check) => check.id === id)?.name;
          if (problem) throw new ApiError(name ? `${name}: ${problem}` : problem);
          await api(`${url}/${id}`, { method: "PUT", json });
          saved.push(id);
        }
      } finally {
        await refresh(url);
        if (saved.length > 0) store(JSON.stringify(without(saved)));
      }
    },
    async remove(id) {
      await api(`${url}/${id}`, { method: "DELETE" });
      store(JSON.stringify(without([id])));
      await refresh(url);
    },
    order: (order) => api(url, { method: "PUT", json: { order } }).then(() => refresh(url)),
  };
}
