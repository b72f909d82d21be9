import { useSearchParams } from "next/navigation";
import { useProject } from "../context";

/** What the Versions page shows. All of it is in the address. */
export interface Place {
  readonly from: number;
  readonly to: number;
  readonly view: "changes" | "code";
  readonly file: string | undefined;
  readonly strict: boolean;
  readonly exact: boolean;
}

export function useComparison(): [Place, (change: Partial<Place>) => void] {
  const { project, routes } = useProject();
  const query = useSearchParams();
  const revision = (name: string, otherwise: number): number => {
    const number = Number(query.get(name));
    return Number.isInteger(number) && number >= 1 && number <= project.revision ? number : otherwise;
  };
  const to = revision("to", project.revision);
  const place: Place = {
    from: revision("from", Math.max(to - 1, 1)),
    to,
    view: query.get("view") === "code" ? "code" : "changes",
    file: query.get("file") ?? undefined,
    strict: query.has("strict"),
    exact: query.has("exact"),
  };
  return [place, (change) => history.pushState(null, "", routes.versions({ ...place, ...change }))];
}
