import { CircleDot, Square } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Input } from "@/app/_ui/field";
import { useProject } from "../context";
import { useMockChanges, useMockPlace } from "./use-mock";

export function ForwardForm({ forward }: { forward: string | undefined }): ReactNode {
  const { project } = useProject();
  const { canEdit, change } = useMockChanges();
  const [, go] = useMockPlace();
  const stated = project.services.flatMap(({ ports }) => ports).find(({ address }) => address)?.address;
  const [address, setAddress] = useState(forward ?? stated ?? "");
  const action = useAction();
  const id = useId();
  if (!canEdit) return forward && <p className="wrap-anywhere text-muted">What no rule answers goes to {forward}.</p>;

  async function toggle(): Promise<void> {
    await change("PATCH", "", { forward: forward ? null : address.trim() });
    if (!forward) go({ exchange: "" });
  }

  return (
    <>
      <form
        className="flex flex-wrap items-center gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          void action.run(toggle);
        }}
      >
        <label htmlFor={id} className="text-xs font-medium text-muted">
          Real service
        </label>
        <Input
          id={id}
          required
          readOnly={forward !== undefined}
          inputMode="url"
          placeholder="https://… where to forward what no rule answers"
          value={address}
          onChange={(event) => setAddress(event.target.value)}
          className="flex-1 basis-56 font-mono text-code"
        />
        <Button type="submit" icon={forward ? Square : CircleDot} busy={action.busy}>
          {forward ? "Stop forwarding" : "Forward and record"}
        </Button>
      </form>
      <ErrorNotice title="Not changed" error={action.error} />
    </>
  );
}
