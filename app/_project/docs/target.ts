import { useSearchParams } from "next/navigation";
import { withQuery } from "@/app/_lib/api";
import type { ReferenceTarget } from "@/lib/server/api/docs";
import { usePathIn } from "../use-navigate";

const KINDS = ["service", "type", "element"] as const;

/** What the address names: undefined for the reference's first page, null for an address that is none of its. */
export function useDocsTarget(): ReferenceTarget | undefined | null {
  const [folder, id, operation, ...rest] = usePathIn("docs");
  const port = useSearchParams().get("port") ?? undefined;
  if (folder === undefined) return undefined;
  if (id === undefined || rest.length > 0) return null;
  if (operation !== undefined)
    return folder === "operations" ? { kind: "operation", service: id, id: operation, port } : null;
  const kind = KINDS.find((candidate) => `${candidate}s` === folder);
  return kind ? { kind, id } : null;
}

/** Under the project's address in the HTTP API. */
export function pagePath(target: ReferenceTarget): string {
  const path = `/docs/${target.kind}s/${encodeURIComponent(target.id)}`;
  return target.kind === "operation" ? withQuery(path, { service: target.service, port: target.port }) : path;
}
