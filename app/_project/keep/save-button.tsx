import { Bookmark } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Badge } from "@/app/_ui/badge";
import { Button } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Field, Input } from "@/app/_ui/field";
import type { RequestContent, SavedListing, SavedView } from "@/lib/server/api/calls";
import { useProject } from "../context";
import { secretsStored } from "./secret-field";
import { useEnvironment } from "./use-environment";
import { refresh, useSavedRequests } from "./use-kept";
import { useSavedRequest } from "./use-opened-request";

interface SaveButtonProps {
  /** Undefined while the draft cannot be read. */
  readonly request: () => RequestContent | undefined;
  /** With references in place of the secrets that were typed into it. */
  readonly onSaved?: (request: RequestContent) => void;
}

export function SaveButton({ request, onSaved }: SaveButtonProps): ReactNode {
  const { base, project, routes } = useProject();
  const router = useRouter();
  const current = useSavedRequest();
  const opened = useSavedRequests().data?.requests.find(({ id }) => id === current.id);
  const { environment } = useEnvironment();
  const [form, setForm] = useState<{ request: RequestContent; name: string }>();
  const saving = useAction();
  const badge = opened && (
    <Badge title={opened.name} className="max-w-48">
      <span className="truncate">{opened.name}</span>
    </Badge>
  );
  if (!project.can.includes("edit")) return badge;

  function open(): void {
    const content = request();
    saving.reset();
    if (content) setForm({ request: content, name: opened?.name ?? content.operation });
  }

  async function save(over: SavedListing | undefined): Promise<void> {
    await secretsStored();
    const json = { ...form, environment: environment?.id, version: over && current.version };
    const saved = await api<SavedView>(`${base}/requests${over ? `/${over.id}` : ""}`, {
      json,
      method: over ? "PUT" : "POST",
    });
    await Promise.all([refresh(`${base}/requests`), refresh(`${base}/secrets`)]);
    setForm(undefined);
    onSaved?.(saved.request);
    if (over) current.onSaved(saved.version);
    else router.push(routes.saved(saved));
  }

  return (
    <>
      {badge}
      <Button icon={Bookmark} onClick={open}>
        Save
      </Button>
      {form && (
        <Dialog
          title="Save this request"
          description="Everyone with a link to the project can open it. Passwords and tokens in it stay yours alone."
          onClose={() => setForm(undefined)}
        >
          <form
            className="space-y-4"
            onSubmit={(event) => {
              event.preventDefault();
              event.stopPropagation();
              void saving.run(() => save(opened));
            }}
          >
            <Field label="Name">
              {(id) => (
                <Input
                  id={id}
                  data-autofocus
                  required
                  value={form.name}
                  onFocus={({ target }) => target.select()}
                  onChange={({ target }) => setForm({ ...form, name: target.value })}
                />
              )}
            </Field>
            <ErrorNotice title="Not saved" error={saving.error} />
            <DialogActions>
              {opened && <Button onClick={() => saving.run(() => save(undefined))}>Save as new</Button>}
              <Button type="submit" variant="primary" busy={saving.busy}>
                Save
              </Button>
            </DialogActions>
          </form>
        </Dialog>
      )}
    </>
  );
}
