import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import type { Workspace } from "@/app/_editor/typescript/workspace";
import { useEditorModule } from "@/app/_ui/code/load-editor";
import { useProject } from "../context";

let last: { key: string; modules: Promise<Blob> } | undefined;

/** The generated modules, left as bytes: only workers read them, and they may be many megabytes. */
export function loadModules(base: string, revision: number): Promise<Blob> {
  const key = `${revision} ${base}`;
  if (last?.key === key) return last.modules;
  const modules = fetch(`${base}/modules`).then(async (response) => {
    if (!response.ok) throw new Error((await response.json()).detail);
    return response.blob();
  });
  modules.catch(() => {
    if (last?.key === key) last = undefined;
  });
  last = { key, modules };
  return modules;
}

/** Gives TypeScript editors the project's generated package. There is none without Monaco. */
export function useWorkspace(): { workspace?: Workspace; error?: string } {
  const { project, base, routes } = useProject();
  const module = useEditorModule();
  const router = useRouter();
  const [state, setState] = useState<{ workspace?: Workspace; error?: string }>({});
  useEffect(() => {
    if (!module) return;
    let wanted = true;
    loadModules(base, project.revision).then(
      (modules) => {
        if (!wanted) return;
        const workspace = module.openWorkspace(modules);
        workspace.navigation = {
          openModule: (place) => router.push(routes.code(place)),
          openSource: (place) => router.push(routes.sources(place)),
        };
        setState({ workspace });
      },
      (error: Error) => wanted && setState({ error: error.message }),
    );
    return () => {
      wanted = false;
    };
  }, [module, base, project.revision, routes, router]);
  return state;
}
