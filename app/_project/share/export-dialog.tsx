import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { send } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { saveFile } from "../answer/files";
import { useProject } from "../context";

export function ExportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { project, base } = useProject();
  const exporting = useAction();

  // Not a link: the browser would hide the reason for a refusal.
  async function save(signal: AbortSignal): Promise<void> {
    const response = await send(`${base}/export.zip`, { signal });
    saveFile(new File([await response.blob()], `${project.name}.soapstone.zip`));
    onClose();
  }

  return (
    <Dialog
      title="Export this project"
      description="Drop the zip on the home page of any Soapstone to import it."
      onClose={onClose}
    >
      <p>
        It holds every revision, the options, saved requests, environments, checks, scripts and mock rules, and your
        history. Secrets, share links and the mock's address stay here.
      </p>
      <ErrorNotice title="Not exported" error={exporting.error} />
      <DialogActions>
        <Button onClick={onClose}>Cancel</Button>
        <Button
          data-autofocus
          variant="primary"
          icon={Download}
          busy={exporting.busy}
          onClick={() => exporting.run(save)}
        >
          Export
        </Button>
      </DialogActions>
    </Dialog>
  );
}
