import { type ReactNode, useMemo } from "react";
import { Loaded } from "@/app/_ui/loaded";
import type { GeneratedList } from "@/lib/server/api/views";
import { useGenerated, useProject } from "../context";
import { NavList } from "../sidebar/nav-list";
import { groupByFolder } from "../sidebar/rows";
import { useFilePlace } from "../use-file-place";
import { firstGenerated, folderRank, SUPPORTING } from "./generated-files";

export function GeneratedSidebar(): ReactNode {
  const list = useGenerated<GeneratedList>("/generated");
  return (
    <Loaded resource={list} what="the files">
      {({ files }) => <GeneratedFiles files={files} />}
    </Loaded>
  );
}

function GeneratedFiles({ files }: GeneratedList): ReactNode {
  const { routes } = useProject();
  const { file = firstGenerated(files) } = useFilePlace();
  const groups = useMemo(
    () =>
      groupByFolder(files, "Package", (path) => ({ href: routes.code({ file: path }) }), SUPPORTING)
        .sort((a, b) => folderRank(a.id) - folderRank(b.id))
        .map((group) => ({ ...group, startsClosed: SUPPORTING.includes(group.id) })),
    [files, routes],
  );
  return <NavList what="files" groups={groups} current={routes.code({ file })} />;
}
