"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { api, projectApi } from "@/app/_lib/api";
import { ConfirmDialog } from "@/app/_project/confirm-dialog";
import { NameDialog } from "@/app/_project/name-dialog";
import type { ProjectListing } from "@/lib/server/api/views";

interface ProjectDialogProps {
  readonly project: ProjectListing;
  readonly onClose: () => void;
}

export function RenameDialog({ project, onClose }: ProjectDialogProps): ReactNode {
  const router = useRouter();
  async function rename(name: string): Promise<void> {
    await api(projectApi(project.id), { method: "PATCH", json: { name } });
    router.refresh();
  }
  return (
    <NameDialog
      title="Rename project"
      label="Name"
      initial={project.name}
      action="Rename"
      onSubmit={rename}
      onClose={onClose}
    />
  );
}

export function DeleteDialog({ project, onClose }: ProjectDialogProps): ReactNode {
  const router = useRouter();
  async function remove(): Promise<void> {
    await api(projectApi(project.id), { method: "DELETE" });
    if (location.pathname === "/") router.refresh();
    else location.replace("/");
  }
  return (
    <ConfirmDialog
      title={`Delete “${project.name}”?`}
      description="Its files are removed and its share links stop working. This cannot be undone."
      action="Delete"
      onConfirm={remove}
      onClose={onClose}
    />
  );
}
