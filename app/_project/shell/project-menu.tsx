import { Archive, Download, Ellipsis, GitFork, Pencil, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { Menu, MenuItem } from "@/app/_ui/menu";
import { useProject } from "../context";
import { downloadBindings, type HeaderDialog } from "../palette/actions";

interface ProjectMenuProps {
  readonly show: (dialog: HeaderDialog) => void;
  readonly onFork: () => void;
}

/** What is done seldom, and on a phone also what the header has no room for. */
export function ProjectMenu({ show, onFork }: ProjectMenuProps): ReactNode {
  const { project, base } = useProject();
  return (
    <Menu icon={Ellipsis} label="Project menu">
      <MenuItem icon={Download} className="sm:hidden" run={() => downloadBindings(base)}>
        Download zip
      </MenuItem>
      {project.can.includes("fork") && (
        <MenuItem icon={GitFork} className="sm:hidden" run={onFork}>
          Fork
        </MenuItem>
      )}
      {project.can.includes("edit") && (
        <MenuItem icon={Pencil} run={() => show("rename")}>
          Rename…
        </MenuItem>
      )}
      <MenuItem icon={Archive} run={() => show("export")}>
        Export project…
      </MenuItem>
      {project.can.includes("delete") && (
        <MenuItem icon={Trash2} run={() => show("delete")}>
          Delete project…
        </MenuItem>
      )}
    </Menu>
  );
}
