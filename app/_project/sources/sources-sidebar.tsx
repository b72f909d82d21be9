import { useSelectedLayoutSegment } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { useProject } from "../context";
import { NavList } from "../sidebar/nav-list";
import { groupByFolder } from "../sidebar/rows";
import { useFilePlace } from "../use-file-place";
import { AddFiles } from "./add-files";
import { firstSource } from "./sources";

export function SourcesSidebar(): ReactNode {
  const { project, routes } = useProject();
  const { file = firstSource(project) } = useFilePlace();
  const showsFile = useSelectedLayoutSegment() === "sources";
  const groups = useMemo(
    () =>
      groupByFolder(project.files, "Contract", (path) => {
        const own = project.diagnostics.filter((diagnostic) => diagnostic.file === path);
        // Errors are listed first.
        return { href: routes.sources({ file: path }), note: own[0] && `${own.length}`, tone: own[0]?.severity };
      }),
    [project, routes],
  );
  return (
    <NavList
      what="files"
      groups={groups}
      current={showsFile ? routes.sources({ file }) : undefined}
      footer={project.can.includes("edit") && <AddFiles />}
    />
  );
}
