import type { ReactNode } from "react";
import { api, withQuery } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Select } from "@/app/_ui/field";
import type { OperationChoice } from "@/lib/server/api/calls";
import type { MessageSample } from "@/lib/server/api/views";
import { useProject } from "../context";
import { type Message, messageOf } from "./draft/draft";

interface RestartMenuProps {
  readonly choice: OperationChoice;
  /** What the draft began as, and its name. */
  readonly origin: { readonly label: string; readonly message: () => Message };
  readonly onLoad: (message: Message) => void;
}

/** Replaces the message with a valid example, or with what it began as. */
export function RestartMenu({ choice, origin, onLoad }: RestartMenuProps): ReactNode {
  const { base } = useProject();
  const sampling = useAction();
  function load(kind: string): void {
    void sampling.run(async (signal) => {
      if (kind === "origin") return onLoad(origin.message());
      const url = withQuery(`${base}/sample`, { ...choice, full: kind === "full" });
      onLoad(messageOf(await api<MessageSample>(url, { signal })));
    });
  }
  return (
    <>
      <Select
        aria-label="Start again from"
        value=""
        aria-busy={sampling.busy}
        onChange={({ target }) => load(target.value)}
        className="h-7! w-28 border-line! px-1.5! text-xs text-muted"
      >
        <option value="" disabled>
          Start again…
        </option>
        <option value="origin">{origin.label}</option>
        <option value="minimal">Minimal sample</option>
        <option value="full">Full sample</option>
      </Select>
      {sampling.error && (
        <p role="alert" className="wrap-anywhere w-full py-1 text-xs text-danger">
          No sample could be made. {sampling.error.message}
        </p>
      )}
    </>
  );
}
