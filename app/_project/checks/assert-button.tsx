import { ListChecks } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { IconButton } from "@/app/_ui/button";
import { Dialog } from "@/app/_ui/dialog";
import type { CallOutcome } from "@/lib/tools/call";
import { useProject } from "../context";
import { ReplyDialog } from "./reply-dialog";

/** Beside a reply in the console: turns its values into assertions of the saved request that is open. */
export function AssertButton({ outcome }: { outcome: CallOutcome }): ReactNode {
  const canEdit = useProject().project.can.includes("edit");
  const id = useSearchParams().get("saved");
  const [open, setOpen] = useState(false);
  if (!canEdit || "error" in outcome) return null;
  const close = (): void => setOpen(false);
  return (
    <>
      <IconButton icon={ListChecks} label="Add assertions" onClick={() => setOpen(true)} />
      {open && id && <ReplyDialog id={id} outcome={outcome} onClose={close} />}
      {open && !id && (
        <Dialog title="Save the request first" onClose={close}>
          <p>Assertions belong to a saved request. Once it is saved, pick values from its reply here.</p>
        </Dialog>
      )}
    </>
  );
}
