import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Button, IconButton } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Field, Input } from "@/app/_ui/field";
import type { EnvironmentView } from "@/lib/server/api/calls";
import { useProject } from "../context";
import { refresh } from "./use-kept";

interface EnvironmentDialogProps {
  /** Undefined for a new one. */
  readonly environment: EnvironmentView | undefined;
  readonly onSaved?: (id: string) => void;
  readonly onClose: () => void;
}

type Row = { readonly key: number; readonly name: string; readonly value: string };

const HELP = `Write \${name} anywhere in a request. Everyone with a link can read these values, so write \${secret:name} in place of a password.`;

export function EnvironmentDialog({ environment: shown, onSaved, onClose }: EnvironmentDialogProps): ReactNode {
  const { base, project } = useProject();
  const readOnly = !project.can.includes("edit");
  // As it was when the dialog opened, so that a change made meanwhile is a conflict.
  const [environment] = useState(shown);
  const [name, setName] = useState(environment?.name ?? "");
  const [rows, setRows] = useState<readonly Row[]>(() =>
    Object.entries(environment?.variables ?? { "": "" }).map(([name, value], key) => ({ key, name, value })),
  );
  const saving = useAction();
  const change = (row: Row, part: Partial<Row>): void =>
    setRows(rows.map((each) => (each === row ? { ...row, ...part } : each)));

  async function save(): Promise<void> {
    const entries = rows.filter((row) => row.name || row.value).map((row) => [row.name.trim(), row.value] as const);
    const twice = entries.find(([name], index) => entries.findIndex(([other]) => other === name) < index);
    if (twice) throw new Error(`Two variables are named ${twice[0]}. Rename one.`);
    const json = { name, variables: Object.fromEntries(entries), version: environment?.version };
    const url = `${base}/environments`;
    const saved = api<EnvironmentView>(environment ? `${url}/${environment.id}` : url, {
      json,
      method: environment ? "PUT" : "POST",
    });
    const { id } = await saved.finally(() => refresh(url));
    onSaved?.(id);
    onClose();
  }

  return (
    <Dialog title={environment ? "Environment" : "New environment"} description={HELP} onClose={onClose}>
      <form
        className="space-y-4"
        onSubmit={(event) => {
          event.preventDefault();
          void saving.run(save);
        }}
      >
        <Field label="Name">
          {(id) => (
            <Input
              id={id}
              data-autofocus
              required
              readOnly={readOnly}
              placeholder="Test"
              value={name}
              onChange={({ target }) => setName(target.value)}
            />
          )}
        </Field>
        <ul aria-label="Variables" className="space-y-1.5">
          {rows.map((row, index) => (
            <li key={row.key} className="flex gap-1.5 font-mono text-code">
              <Input
                aria-label={`Name of variable ${index + 1}`}
                placeholder="host"
                className="w-1/3"
                readOnly={readOnly}
                value={row.name}
                onChange={({ target }) => change(row, { name: target.value })}
              />
              <Input
                aria-label={`Value of variable ${index + 1}`}
                placeholder="https://test.example"
                className="flex-1"
                readOnly={readOnly}
                value={row.value}
                onChange={({ target }) => change(row, { value: target.value })}
              />
              {!readOnly && (
                <IconButton
                  icon={X}
                  label={`Remove variable ${index + 1}`}
                  onClick={() => setRows(rows.filter((each) => each !== row))}
                />
              )}
            </li>
          ))}
        </ul>
        <ErrorNotice title="Not saved" error={saving.error} />
        {!readOnly && (
          <DialogActions>
            <Button
              icon={Plus}
              className="mr-auto"
              onClick={() => setRows([...rows, { key: (rows.at(-1)?.key ?? 0) + 1, name: "", value: "" }])}
            >
              Add a variable
            </Button>
            <Button type="submit" variant="primary" busy={saving.busy}>
              Save
            </Button>
          </DialogActions>
        )}
      </form>
    </Dialog>
  );
}
