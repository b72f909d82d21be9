import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Button, buttonClass } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Loaded } from "@/app/_ui/loaded";
import type { CheckView } from "@/lib/server/api/checks";
import { firstAssertions } from "@/lib/tools/checks/suggest";
import { useProject } from "../context";
import { useSavedRequests } from "../keep/use-kept";
import type { CheckStore } from "./use-checks";

interface AddDialogProps {
  readonly checks: readonly CheckView[];
  readonly store: CheckStore;
  readonly onClose: () => void;
}

export function AddDialog({ checks, store, onClose }: AddDialogProps): ReactNode {
  const { routes } = useProject();
  const saved = useSavedRequests();
  const adding = useAction();
  const [ticked, setTicked] = useState<readonly string[]>([]);
  const isFree = (id: string): boolean => !checks.some((check) => check.id === id);
  const free = saved.data?.requests.filter(({ id }) => isFree(id)) ?? [];

  async function add(): Promise<void> {
    const first = { assertions: firstAssertions(), captures: [], version: 0 };
    await store.save(Object.fromEntries(ticked.filter(isFree).map((id) => [id, first])));
    onClose();
  }

  return (
    <Dialog
      title="Add checks"
      description="Choose saved requests. Each starts by expecting a valid reply with no fault."
      onClose={onClose}
    >
      <Loaded resource={saved} what="the saved requests">
        {({ requests }) =>
          free.length === 0 ? (
            <p>
              {requests.length > 0 ? "Every saved request is a check." : "No request is saved yet."} Open an operation
              and press Save.
            </p>
          ) : (
            <div className="max-h-[40dvh] divide-y overflow-y-auto rounded-lg border">
              {free.map(({ id, name, operation }) => (
                <label key={id} className="flex min-h-9 items-center gap-2.5 px-3">
                  <input
                    type="checkbox"
                    className="size-3.5 shrink-0 accent-accent"
                    checked={ticked.includes(id)}
                    onChange={({ target }) =>
                      setTicked(target.checked ? [...ticked, id] : ticked.filter((other) => other !== id))
                    }
                  />
                  <span className="truncate font-medium">{name}</span>
                  <span className="truncate font-mono text-xs text-muted">{operation}</span>
                </label>
              ))}
            </div>
          )
        }
      </Loaded>
      <ErrorNotice title="Not added" error={adding.error} />
      <DialogActions>
        <Button onClick={onClose}>Cancel</Button>
        {saved.data && free.length === 0 ? (
          <Link href={routes.operations} prefetch={false} className={buttonClass({ variant: "primary" })}>
            Open the operations
          </Link>
        ) : (
          <Button variant="primary" disabled={ticked.length === 0} busy={adding.busy} onClick={() => adding.run(add)}>
            Add
          </Button>
        )}
      </DialogActions>
    </Dialog>
  );
}
