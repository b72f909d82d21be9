import { GitFork } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useTransition } from "react";
import { api } from "@/app/_lib/api";
import { projectRoutes } from "@/app/_lib/routes";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { Dialog } from "@/app/_ui/dialog";
import type { CreatedProject } from "@/lib/server/api/views";
import { useProject } from "../context";

export function ForkButton(): ReactNode {
  const { base } = useProject();
  const router = useRouter();
  const action = useAction();
  const [opening, startOpening] = useTransition();

  async function fork(): Promise<void> {
    const copy = await api<CreatedProject>(`${base}/fork`, { json: {} });
    startOpening(() => router.push(projectRoutes(copy.id).overview));
  }

  return (
    <>
      <Button
        icon={GitFork}
        title="Make a copy of your own"
        busy={action.busy || opening}
        onClick={() => action.run(fork)}
      >
        <span className="max-sm:sr-only">Fork</span>
      </Button>
      {action.error && (
        <Dialog title="No copy was made" onClose={action.reset}>
          <p>{action.error.message}</p>
        </Dialog>
      )}
    </>
  );
}
