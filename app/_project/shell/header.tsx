import { Download, GitFork, Keyboard, PanelLeft, Pencil, Share2 } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { AccountMenu } from "@/app/_account/account-menu";
import { useShortcut } from "@/app/_lib/use-shortcut";
import { Logo } from "@/app/_shell/logo";
import { DeleteDialog, RenameDialog } from "@/app/_shell/project-dialogs";
import { RoleBadge } from "@/app/_shell/role-badge";
import { ThemeSwitch } from "@/app/_shell/theme-switch";
import { Button, buttonClass, IconButton } from "@/app/_ui/button";
import { cx } from "@/app/_ui/cx";
import { useProject } from "../context";
import type { HeaderDialog } from "../palette/actions";
import { Palette } from "../palette/palette";
import { PaletteButton } from "../palette/palette-button";
import { ExportDialog } from "../share/export-dialog";
import { ShareDialog } from "../share/share-dialog";
import { useFork } from "../share/use-fork";
import { ProjectMenu } from "./project-menu";
import { ShortcutsDialog } from "./shortcuts-dialog";

export function Header({
  browsing,
  onBrowse,
}: {
  browsing: boolean;
  onBrowse: (browsing: boolean) => void;
}): ReactNode {
  const { project, base } = useProject();
  const [dialog, setDialog] = useState<HeaderDialog>();
  const fork = useFork();
  const close = (): void => setDialog(undefined);
  useShortcut("?", () => setDialog("shortcuts"));

  return (
    <header className="flex h-12 shrink-0 items-center gap-1 pr-2 md:gap-1.5">
      <Link
        href="/"
        prefetch={false}
        aria-label="Soapstone: all projects"
        className="ring-inside grid h-10 w-10 shrink-0 place-items-center rounded-lg md:w-18"
      >
        <Logo className="size-6.5" />
      </Link>
      <IconButton
        icon={PanelLeft}
        label="Sidebar"
        aria-pressed={browsing}
        className="aria-pressed:bg-accent-wash md:hidden"
        onClick={() => onBrowse(!browsing)}
      />
      <h1 className="truncate text-base font-semibold">{project.name}</h1>
      {project.can.includes("edit") && (
        <IconButton
          icon={Pencil}
          label="Rename project"
          className="max-sm:hidden"
          onClick={() => setDialog("rename")}
        />
      )}
      <RoleBadge role={project.role} />
      <div className="flex-1" />
      <PaletteButton
        open={dialog === "palette"}
        onToggle={() => setDialog(dialog === "palette" ? undefined : "palette")}
      />
      <IconButton
        icon={Keyboard}
        label="Keyboard shortcuts"
        className="max-md:hidden"
        onClick={() => setDialog("shortcuts")}
      />
      <ThemeSwitch className="max-sm:hidden" />
      {project.can.includes("fork") && (
        <Button
          icon={GitFork}
          title="Make a copy of your own"
          busy={fork.busy}
          className="max-sm:hidden"
          onClick={fork.start}
        >
          Fork
        </Button>
      )}
      {project.can.includes("share") && (
        <Button icon={Share2} onClick={() => setDialog("share")}>
          <span className="max-sm:sr-only">Share</span>
        </Button>
      )}
      <a href={`${base}/bindings.zip`} download className={cx(buttonClass({ variant: "primary" }), "max-sm:hidden")}>
        <Download aria-hidden className="size-[1.1em]" />
        Download zip
      </a>
      <ProjectMenu show={setDialog} onFork={fork.start} />
      <AccountMenu compact />
      {fork.failure}
      {dialog === "export" && <ExportDialog onClose={close} />}
      {dialog === "delete" && <DeleteDialog project={project} onClose={close} />}
      {dialog === "rename" && <RenameDialog project={project} onClose={close} />}
      {dialog === "share" && <ShareDialog onClose={close} />}
      {dialog === "palette" && <Palette show={setDialog} onNavigate={() => onBrowse(false)} />}
      {dialog === "shortcuts" && <ShortcutsDialog onClose={close} />}
    </header>
  );
}
