"use client";

import { FileCode2, LoaderCircle, Pencil, Trash2 } from "lucide-react";
import Link, { useLinkStatus } from "next/link";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { useSession } from "@/app/_account/context";
import { ExpiryNotice } from "@/app/_account/expiry-notice";
import { plural } from "@/app/_lib/format";
import { projectRoutes } from "@/app/_lib/routes";
import { DeleteDialog, RenameDialog } from "@/app/_shell/project-dialogs";
import { RoleBadge } from "@/app/_shell/role-badge";
import { Age } from "@/app/_ui/age";
import { IconButton } from "@/app/_ui/button";
import { ExpiryBadge } from "@/app/_ui/expiry";
import type { ProjectListing, ProjectList as Projects } from "@/lib/server/api/views";

/** The lists that were on screen before. The Back button brings one again, without the projects made since. */
const shownBefore = new WeakSet<object>();

export function ProjectList({ projects }: Projects): ReactNode {
  const router = useRouter();
  const { account } = useSession();
  useEffect(() => {
    if (shownBefore.has(projects)) router.refresh();
    shownBefore.add(projects);
  }, [projects, router]);

  return (
    <section aria-labelledby="projects" className="mt-10 space-y-2">
      <h2 id="projects" className="eyebrow">
        Your projects
      </h2>
      {account?.anonymousDays && !account.user && (
        <ExpiryNotice keeps="yours">
          Without an account, a project is deleted {plural(account.anonymousDays, "day")} after it was last used.
        </ExpiryNotice>
      )}
      {projects.length === 0 ? (
        <p className="rounded-lg border px-4 py-6 text-center text-muted">
          None yet. What you upload is listed here, for {account?.user ? "you" : "this browser"} alone until you share
          it.
        </p>
      ) : (
        <ul className="divide-y rounded-lg border bg-panel">
          {projects.map((project) => (
            <ProjectRow key={project.id} project={project} />
          ))}
        </ul>
      )}
    </section>
  );
}

function ProjectRow({ project }: { project: ProjectListing }): ReactNode {
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const close = (): void => setDialog(undefined);
  return (
    <li className="flex items-center gap-2 pr-2">
      <Link
        href={projectRoutes(project.id).overview}
        prefetch={false}
        className="ring-inside flex h-11 min-w-0 flex-1 items-center gap-2.5 rounded-lg pl-4 font-medium hover:text-accent"
      >
        <OpeningIcon />
        <span className="truncate">{project.name}</span>
      </Link>
      <ExpiryBadge date={project.expiresAt} />
      <RoleBadge role={project.role} />
      <span className="whitespace-nowrap text-xs text-muted max-sm:hidden">
        <Age date={project.updatedAt} />
      </span>
      <div className="flex w-16 shrink-0">
        {project.can.includes("edit") && (
          <IconButton icon={Pencil} label={`Rename ${project.name}`} onClick={() => setDialog("rename")} />
        )}
        {project.can.includes("delete") && (
          <IconButton icon={Trash2} label={`Delete ${project.name}`} onClick={() => setDialog("delete")} />
        )}
      </div>
      {dialog === "rename" && <RenameDialog project={project} onClose={close} />}
      {dialog === "delete" && <DeleteDialog project={project} onClose={close} />}
    </li>
  );
}

function OpeningIcon(): ReactNode {
  return useLinkStatus().pending ? (
    <LoaderCircle aria-hidden className="size-4 shrink-0 animate-spin" />
  ) : (
    <FileCode2 aria-hidden className="size-4 shrink-0 text-muted" />
  );
}
