import type { ReactNode } from "react";
import { useResource } from "@/app/_lib/use-resource";
import { buttonClass } from "@/app/_ui/button";
import { CopyButton } from "@/app/_ui/copy-button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { Loaded } from "@/app/_ui/loaded";
import { Notice } from "@/app/_ui/notice";
import type { ChecksFile } from "@/lib/server/checks/file";
import { useProject } from "../context";
import { useEnvironment } from "../keep/use-environment";

function shellWord(text: string): string {
  return /^\w[\w.-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function ExportDialog({ hasUnsaved, onClose }: { hasUnsaved: boolean; onClose: () => void }): ReactNode {
  const { base } = useProject();
  const { environment } = useEnvironment();
  const file = useResource<ChecksFile>(`${base}/checks.json`);
  const command = `soapstone test checks.json${environment ? ` --env ${shellWord(environment.name)}` : ""} --junit report.xml`;
  return (
    <Dialog
      title="Export the checks"
      description="One file with the checks, the environments and the contract, to run in CI."
      onClose={onClose}
    >
      <div className="flex items-center gap-2 rounded-lg border bg-canvas py-1.5 pr-1.5 pl-3">
        <code className="wrap-anywhere min-w-0 flex-1 text-code">{command}</code>
        <CopyButton text={command} what="the command" />
      </div>
      <Loaded resource={file} what="the export">
        {({ secrets }) =>
          secrets.length === 0 ? (
            <p className="text-muted">These checks need no secrets.</p>
          ) : (
            <div className="space-y-1.5">
              <p className="text-muted">The file holds no secret. Give the command these as environment variables:</p>
              <ul className="wrap-anywhere font-mono text-code">
                {secrets.map((name) => (
                  <li key={name}>{name}</li>
                ))}
              </ul>
            </div>
          )
        }
      </Loaded>
      {hasUnsaved && <Notice tone="warning" title="Your unsaved changes are not in the file" />}
      <DialogActions>
        <a href={`${base}/checks.json`} download className={buttonClass({ variant: "primary" })}>
          Download checks.json
        </a>
      </DialogActions>
    </Dialog>
  );
}
