import { ListPlus } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { Dialog } from "@/app/_ui/dialog";
import { useProject } from "../context";
import { useMockChanges } from "./use-mock";

/** Makes the mock answer as it went in a recorded exchange or a past call, and opens that rule. */
export function MakeRuleButton({ callId, exchangeId }: { callId?: string; exchangeId?: string }): ReactNode {
  const { routes } = useProject();
  const { canEdit, change } = useMockChanges();
  const router = useRouter();
  const action = useAction();
  if (!canEdit) return null;

  async function make(): Promise<void> {
    await change("POST", "/rules", { call: callId, exchange: exchangeId });
    router.push(routes.mocks({ rule: "1" }));
  }

  return (
    <>
      <Button size="sm" icon={ListPlus} busy={action.busy} onClick={() => action.run(make)}>
        Make a mock rule
      </Button>
      {action.error && (
        <Dialog title="No rule was made" onClose={action.reset}>
          <p role="alert">{action.error.message}</p>
        </Dialog>
      )}
    </>
  );
}
