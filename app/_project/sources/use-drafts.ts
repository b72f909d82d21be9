import { useMemo, useSyncExternalStore } from "react";
import type { Diagnostic, ProjectView } from "@/lib/server/api/views";
import { useProject } from "../context";
import { type DraftState, Drafts, NO_DRAFTS } from "./drafts";

export interface EditedProject extends DraftState {
  readonly drafts: Drafts;
  readonly project: ProjectView;
  readonly canEdit: boolean;
  /** With the unsaved changes. A removed file stays until they are saved. */
  readonly paths: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

const byProject = new Map<string, Drafts>();

function draftsOf(projectId: string): Drafts {
  const drafts = byProject.get(projectId) ?? new Drafts(projectId);
  if (typeof window === "object") byProject.set(projectId, drafts);
  return drafts;
}

/** The project's files as this browser has them. */
export function useDrafts(): EditedProject {
  const loaded = useProject().project;
  const drafts = draftsOf(loaded.id);
  const state = useSyncExternalStore(
    drafts.subscribe,
    () => drafts.state,
    () => NO_DRAFTS,
  );
  return useMemo(() => {
    const project = state.saved && state.saved.project.revision > loaded.revision ? state.saved.project : loaded;
    const renamed = new Set([...state.changes.values()].map(({ from }) => from));
    const kept = project.files.map(({ path }) => path).filter((path) => !renamed.has(path));
    const paths = [...new Set([...kept, ...state.changes.keys()])].sort();
    const diagnostics = state.check?.diagnostics ?? project.diagnostics;
    return { ...state, drafts, project, canEdit: project.can.includes("edit"), paths, diagnostics };
  }, [state, drafts, loaded]);
}

export function firstSource({ project, paths }: EditedProject): string {
  return project.entries.find((entry) => paths.includes(entry)) ?? paths[0] ?? "";
}
