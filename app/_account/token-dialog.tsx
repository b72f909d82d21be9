import type { ReactNode } from "react";
import { API, api } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { endOfLifetime, LifetimeSelect } from "@/app/_ui/expiry";
import { Checkbox, Field, Select } from "@/app/_ui/field";
import { Form, FormField } from "@/app/_ui/form";
import type { ApiTokenRequest, CreatedApiToken } from "@/lib/server/api/accounts";
import type { ProjectList } from "@/lib/server/api/views";

export const SCOPES = { write: "Read and write", read: "Read only" };

interface TokenDialogProps extends ProjectList {
  readonly onCreated: (token: CreatedApiToken) => void;
  readonly onClose: () => void;
}

export function TokenDialog({ projects, onCreated, onClose }: TokenDialogProps): ReactNode {
  const action = useAction();

  async function create(value: (name: string) => string): Promise<void> {
    const json: ApiTokenRequest = {
      name: value("name"),
      scope: value("scope") === "read" ? "read" : "write",
      calls: value("calls") !== "",
      projectId: value("project") || undefined,
      expiresAt: endOfLifetime(value("lifetime")),
    };
    onCreated(await api(`${API}/tokens`, { json }));
    onClose();
  }

  return (
    <Dialog title="New API token" description="It acts as you, within what you choose here." onClose={onClose}>
      <Form onSubmit={(value) => action.run(() => create(value))} className="space-y-4">
        <div className="grid gap-3 sm:grid-cols-2">
          <FormField label="Name" name="name" placeholder="Nightly build" data-autofocus />
          <Field label="Scope">
            {(id) => (
              <Select id={id} name="scope">
                <option value="write">{SCOPES.write}</option>
                <option value="read">{SCOPES.read}</option>
              </Select>
            )}
          </Field>
          <Field label="Project">
            {(id) => (
              <Select id={id} name="project">
                <option value="">All projects</option>
                {projects.map((project) => (
                  <option key={project.id} value={project.id}>
                    {project.name}
                  </option>
                ))}
              </Select>
            )}
          </Field>
          <Field label="Expiry">{(id) => <LifetimeSelect id={id} name="lifetime" defaultValue={90 * 24} />}</Field>
        </div>
        <Checkbox name="calls" label="May make calls, with your stored secrets" />
        <ErrorNotice title="No token was made" error={action.error} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={action.busy}>
            Create token
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
