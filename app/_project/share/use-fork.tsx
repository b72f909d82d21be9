import { useRouter } from "next/navigation";
import { type ReactNode, useTransition } from "react";
import { api } from "@/app/_lib/api";
import { projectRoutes } from "@/app/_lib/routes";
import { useAction } from "@/app/_lib/use-action";
import { Dialog } from "@/app/_ui/dialog";
import type { CreatedProject } from "@/lib/server/api/views";
import { useProject } from "../context";

interface Fork {
  readonly busy: boolean;
  /** A dialog that says why no copy was made. */
  readonly failure: ReactNode;
  start(): void;
}

/** Copies the project, then opens the copy. */
export function useFork(): Fork {
  const { base } = useProject();
  const router = useRouter();
  const action = useAction();
  const [opening, startOpening] = useTransition();
  const busy = action.busy || opening;

  async function fork(): Promise<void> {
    const copy = await api<CreatedProject>(`${base}/fork`, { json: {} });
    startOpening(() => router.push(projectRoutes(copy.id).overview));
  }

  const failure = action.error && (
    <Dialog title="No copy was made" onClose={action.reset}>
      <p>{action.error.message}</p>
    </Dialog>
  );
  return { busy, failure, start: () => busy || action.run(fork) };
}
