import { Bookmark, Box, Code, FileCode2, type LucideIcon, Send, Server } from "lucide-react";
import { useMemo } from "react";
import type { ReferenceIndex } from "@/lib/server/api/docs";
import { useDerived, useProject } from "../context";
import { indexItems } from "../docs/index-items";
import { useSavedRequests } from "../keep/use-kept";
import { SECTIONS } from "../shell/sections";
import type { Searchable } from "./search";

export interface Command extends Searchable {
  readonly icon: LucideIcon;
  /** An address to go to, or something to do. */
  readonly run: string | (() => void);
}

/** All that the palette offers, in the order in which it lists it before anything is typed. */
export function useCommands(actions: readonly Command[]): { commands: readonly Command[]; status: string | undefined } {
  const { project, routes } = useProject();
  const index = useDerived<ReferenceIndex>("/docs");
  const views = useMemo(
    () =>
      SECTIONS.filter(({ hidden }) => !hidden?.(project)).map(({ label, icon, segment }) => ({
        kind: "View",
        label,
        icon,
        run: segment ? `${routes.overview}/${segment}` : routes.overview,
      })),
    [project, routes],
  );
  const contents = useMemo((): Command[] => {
    const indexed = (kind: "type" | "element", name: string, icon: LucideIcon): Command[] =>
      indexItems(index.data, kind, routes).map(({ href, label }) => ({ kind: name, label, icon, run: href }));
    return [
      ...project.services.flatMap(({ id, name, operations }) =>
        operations.map(({ key }) => ({
          kind: "Operation",
          label: key,
          detail: name,
          icon: Send,
          run: routes.operation(id, key),
        })),
      ),
      ...project.services.map(({ id, name }) => ({
        kind: "Service",
        label: name,
        icon: Server,
        run: routes.docs({ kind: "service", id }),
      })),
      ...indexed("type", "Type", Box),
      ...indexed("element", "Element", Code),
      ...project.files.map(({ path }) => ({
        kind: "File",
        label: path,
        icon: FileCode2,
        run: routes.sources({ file: path }),
      })),
    ];
  }, [project, routes, index.data]);
  const requests = useSavedRequests().data?.requests;
  const commands = useMemo(() => {
    const saved = (requests ?? []).map((request) => ({
      kind: "Saved request",
      label: request.name,
      detail: request.operation,
      icon: Bookmark,
      run: routes.saved(request),
    }));
    return [...saved, ...views, ...actions, ...contents];
  }, [requests, routes, views, actions, contents]);
  return {
    commands,
    status: index.error ? "Could not list the types." : index.data ? undefined : "Loading the types…",
  };
}
