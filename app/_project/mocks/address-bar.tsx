import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Badge } from "@/app/_ui/badge";
import { Button, buttonClass } from "@/app/_ui/button";
import { CopyButton } from "@/app/_ui/copy-button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Input } from "@/app/_ui/field";
import type { MockView } from "@/lib/server/api/mocks";
import { ForwardForm } from "./forward-form";
import { useMockChanges } from "./use-mock";

export function AddressBar({ mock }: { mock: MockView }): ReactNode {
  const { canEdit, change } = useMockChanges();
  const creation = useAction<MockView>();
  const [revoking, setRevoking] = useState(false);
  const { url, forward } = mock;
  const state = !url ? "No address" : forward ? "Recording" : "Running";
  const hint = !url
    ? "Stand in for the service: every operation answers with a valid sample, or as your rules say."
    : "Any SOAP client can call this address. Whoever has it needs no login.";
  return (
    <div className="shrink-0 space-y-2.5 border-b px-4 py-3">
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="text-base font-semibold tracking-tight">Mock</h2>
        <Badge tone={!url ? "neutral" : forward ? "warning" : "success"}>{state}</Badge>
        <p className="min-w-48 flex-1 text-muted">{hint}</p>
        {!url && canEdit && (
          <Button
            variant="primary"
            icon={Plus}
            busy={creation.busy}
            onClick={() => creation.run(() => change("PUT", "/address"))}
          >
            Create a mock address
          </Button>
        )}
        {!url && !canEdit && <p className="text-muted">Fork the project to get a mock of your own.</p>}
      </div>
      <ErrorNotice title="No address was made" error={creation.error} />
      {url && (
        <div className="flex flex-wrap items-center gap-1.5">
          <Input
            readOnly
            aria-label="Mock address"
            value={url}
            onFocus={(event) => event.target.select()}
            className="flex-1 basis-56 font-mono text-code"
          />
          <CopyButton text={url} what="the address" />
          <a
            href={`${url}?wsdl`}
            target="_blank"
            rel="noreferrer"
            className={buttonClass({ variant: "ghost", size: "sm" })}
          >
            WSDL
          </a>
          {canEdit && <Button onClick={() => setRevoking(true)}>Revoke…</Button>}
        </div>
      )}
      {url && <ForwardForm key={forward} forward={forward} />}
      {revoking && <RevokeDialog onClose={() => setRevoking(false)} />}
    </div>
  );
}

function RevokeDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { change } = useMockChanges();
  const action = useAction();
  const run = (method: "POST" | "DELETE"): Promise<void> => action.run(() => change(method, "/address").then(onClose));
  return (
    <Dialog
      title="Revoke the mock's address?"
      description="It stops working at once, for everyone. The rules and the exchanges stay."
      onClose={onClose}
    >
      <ErrorNotice title="Not revoked" error={action.error} />
      <DialogActions>
        <Button data-autofocus onClick={onClose}>
          Cancel
        </Button>
        <Button busy={action.busy} onClick={() => run("POST")}>
          Replace it
        </Button>
        <Button variant="danger" busy={action.busy} onClick={() => run("DELETE")}>
          Revoke
        </Button>
      </DialogActions>
    </Dialog>
  );
}
