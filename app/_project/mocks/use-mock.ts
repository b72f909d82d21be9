import { useSearchParams } from "next/navigation";
import { ApiError, api } from "@/app/_lib/api";
import type { Resource } from "@/app/_lib/use-resource";
import type { MockRule, MockView } from "@/lib/server/api/mocks";
import { useProject } from "../context";
import { refresh, useKept } from "../keep/use-kept";

export const useMock = (): Resource<MockView> => useKept("/mock");

type Method = "POST" | "PUT" | "PATCH" | "DELETE";

export interface MockChanges {
  readonly canEdit: boolean;
  change(method: Method, path: string, json?: unknown): Promise<MockView>;
  saveRules(mock: MockView, rules: readonly MockRule[]): Promise<MockView>;
}

export function useMockChanges(): MockChanges {
  const { base, project } = useProject();
  async function change(method: Method, path: string, json?: unknown): Promise<MockView> {
    try {
      const mock = await api<MockView>(`${base}/mock${path}`, { method, json });
      await refresh(`${base}/mock`);
      return mock;
    } catch (error) {
      if (error instanceof ApiError && error.problem?.code === "conflict") await refresh(`${base}/mock`);
      throw error;
    }
  }
  return {
    canEdit: project.can.includes("edit"),
    change,
    saveRules: ({ version }, rules) => change("PATCH", "", { rules, version }),
  };
}

export interface MockPlace {
  /** Counted from 1, or "new". */
  readonly rule?: string | undefined;
  /** An id, or "" for the list alone. */
  readonly exchange?: string | undefined;
}

/** What the page shows. It is in the address, and changes with no word to the server. */
export function useMockPlace(): [MockPlace, (place: MockPlace) => void] {
  const { routes } = useProject();
  const query = useSearchParams();
  const place = { rule: query.get("rule") ?? undefined, exchange: query.get("exchange") ?? undefined };
  return [place, (next) => history.pushState(null, "", routes.mocks(next))];
}
