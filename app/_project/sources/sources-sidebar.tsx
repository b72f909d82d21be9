import { Plus } from "lucide-react";
import { useRouter, useSelectedLayoutSegment } from "next/navigation";
import { type ReactNode, useMemo, useState } from "react";
import { Button } from "@/app/_ui/button";
import { useProject } from "../context";
import { NameDialog } from "../name-dialog";
import { NavList } from "../sidebar/nav-list";
import { groupByFolder, type NavItem } from "../sidebar/rows";
import { useFilePlace } from "../use-file-place";
import { AddFiles } from "./add-files";
import { addFile } from "./file-changes";
import { type EditedProject, firstSource, useDrafts } from "./use-drafts";

export function SourcesSidebar(): ReactNode {
  const { routes } = useProject();
  const edited = useDrafts();
  const { file = firstSource(edited) } = useFilePlace();
  const showsFile = useSelectedLayoutSegment() === "sources";
  const groups = useMemo(
    () =>
      groupByFolder(
        edited.paths.map((path) => ({ path })),
        "Contract",
        (path) => ({ href: routes.sources({ file: path }), ...noteOf(edited, path) }),
      ),
    [edited, routes],
  );
  const footer = (
    <div className="flex flex-col gap-1.5">
      <NewFile edited={edited} />
      <AddFiles />
    </div>
  );
  return (
    <NavList
      what="files"
      groups={groups}
      current={showsFile ? routes.sources({ file }) : undefined}
      footer={edited.canEdit && footer}
    />
  );
}

function noteOf({ project, changes, diagnostics }: EditedProject, path: string): Pick<NavItem, "note" | "tone"> {
  // Errors are listed first.
  const own = diagnostics.filter(({ file }) => file === path);
  const change = changes.get(path);
  if (!change) return { note: own[0] && `${own.length}`, tone: own[0]?.severity };
  const isSaved = project.files.some((file) => file.path === path);
  const note = change.remove ? "removed" : change.from ? "renamed" : isSaved ? "edited" : "new";
  return { note, tone: own[0]?.severity };
}

function NewFile({ edited }: { edited: EditedProject }): ReactNode {
  const { routes } = useProject();
  const router = useRouter();
  const [naming, setNaming] = useState(false);
  return (
    <>
      <Button icon={Plus} disabled={!edited.isLoaded} onClick={() => setNaming(true)}>
        New file
      </Button>
      {naming && (
        <NameDialog
          title="New file"
          label="Path"
          initial="new.xsd"
          action="Create"
          onClose={() => setNaming(false)}
          onSubmit={(path) => {
            addFile(edited, path);
            router.push(routes.sources({ file: path }));
          }}
        />
      )}
    </>
  );
}
