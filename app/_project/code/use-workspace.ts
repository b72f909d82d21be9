import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import type { Workspace } from "@/app/_editor/typescript/workspace";
import { send } from "@/app/_lib/api";
import { useEditorModule } from "@/app/_ui/code/load-editor";
import { useProject } from "../context";

let last: { key: string; modules: Promise<Blob> } | undefined;

/** The generated modules, left as bytes: only workers read them, and they may be many megabytes. */
export function loadModules(base: string, revision: number, optionsVersion = 0): Promise<Blob> {
  const key = `${revision} ${optionsVersion} ${base}`;
  if (last?.key === key) return last.modules;
  const modules = send(`${base}/modules${optionsVersion === 0 ? "?options=none" : ""}`).then((response) =>
    response.blob(),
  );
  modules.catch(() => {
    if (last?.key === key) last = undefined;
  });
  last = { key, modules };
  return modules;
}

/** Gives TypeScript editors the project's generated package. There is none without Monaco. */
export function useWorkspace(bindings: "default" | "with options" = "default"): Workspace | undefined {
  const { project, base, routes } = useProject();
  const optionsVersion = bindings === "default" ? 0 : project.optionsVersion;
  const module = useEditorModule();
  const router = useRouter();
  const [workspace, setWorkspace] = useState<Workspace>();
  useEffect(() => {
    if (!module) return;
    const opened = module.openWorkspace(loadModules(base, project.revision, optionsVersion));
    opened.navigation = {
      openModule(place, from) {
        // So that Back returns to where the cursor was.
        if (from) history.replaceState(null, "", routes.code(from));
        router.push(routes.code(place));
      },
      openSource: (place) => router.push(routes.sources(place)),
    };
    setWorkspace(opened);
  }, [module, base, project.revision, optionsVersion, routes, router]);
  return workspace;
}
