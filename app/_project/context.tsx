"use client";

import { createContext, type ReactNode, use, useMemo } from "react";
import { projectApi } from "@/app/_lib/api";
import { type ProjectRoutes, projectRoutes } from "@/app/_lib/routes";
import { type Resource, useResource } from "@/app/_lib/use-resource";
import type { ProjectView } from "@/lib/server/api/views";

export interface OpenProject {
  /** Loaded by the layout: after a change, `router.refresh()` brings the new one. */
  readonly project: ProjectView;
  readonly routes: ProjectRoutes;
  /** The project's address in the HTTP API. */
  readonly base: string;
}

const Context = createContext<OpenProject | undefined>(undefined);

export function ProjectProvider({ project, children }: { project: ProjectView; children: ReactNode }): ReactNode {
  const value = useMemo(
    () => ({ project, routes: projectRoutes(project.id), base: projectApi(project.id) }),
    [project],
  );
  return <Context value={value}>{children}</Context>;
}

export function useProject(): OpenProject {
  const open = use(Context);
  if (!open) throw new Error("useProject works only under /p/[id].");
  return open;
}

/** Something derived from the project's files, such as "/docs". It is remembered until they change. */
export function useDerived<T>(path: string): Resource<T> {
  const { project, base } = useProject();
  return useResource(`${base}${path}`, project.revision);
}

/** What the generated code depends on: the files and the binding options. */
export function generationOf({ revision, optionsVersion }: ProjectView): string {
  return `${revision}.${optionsVersion}`;
}

/** As `useDerived`, for what the binding options shape too, such as "/generated". */
export function useGenerated<T>(path: string): Resource<T> {
  const { project, base } = useProject();
  return useResource(`${base}${path}`, generationOf(project));
}
