"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { api, projectApi } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Field, Input } from "@/app/_ui/field";
import type { ProjectListing } from "@/lib/server/api/views";

interface ProjectDialogProps {
  readonly project: ProjectListing;
  readonly onClose: () => void;
}

export function RenameDialog({ project, onClose }: ProjectDialogProps): ReactNode {
  const [name, setName] = useState(project.name);
  const rename = useAction();
  const router = useRouter();

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    void rename.run(async () => {
      await api(projectApi(project.id), { method: "PATCH", json: { name } });
      router.refresh();
      onClose();
    });
  }

  return (
    <Dialog title="Rename project" onClose={onClose}>
      <form onSubmit={submit} className="space-y-4">
        <Field label="Name">
          {(id) => (
            <Input
              id={id}
              data-autofocus
              required
              value={name}
              onFocus={(event) => event.target.select()}
              onChange={(event) => setName(event.target.value)}
            />
          )}
        </Field>
        <ErrorNotice title="Not renamed" error={rename.error} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={rename.busy}>
            Rename
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}

export function DeleteDialog({ project, onClose }: ProjectDialogProps): ReactNode {
  const remove = useAction();
  const router = useRouter();

  async function confirm(): Promise<void> {
    await api(projectApi(project.id), { method: "DELETE" });
    router.refresh();
    onClose();
  }

  return (
    <Dialog
      title={`Delete “${project.name}”?`}
      description="Its files are removed and its share links stop working. This cannot be undone."
      onClose={onClose}
    >
      <ErrorNotice title="Not deleted" error={remove.error} />
      <DialogActions>
        <Button data-autofocus onClick={onClose}>
          Cancel
        </Button>
        <Button variant="danger" busy={remove.busy} onClick={() => remove.run(confirm)}>
          Delete
        </Button>
      </DialogActions>
    </Dialog>
  );
}
