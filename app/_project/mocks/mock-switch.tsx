import { VenetianMask } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useRef } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { Dialog } from "@/app/_ui/dialog";
import { useMock, useMockChanges } from "./use-mock";

interface MockSwitchProps {
  readonly endpoint: string;
  /** The contract's address. */
  readonly stated: string | undefined;
  readonly onEndpoint: (endpoint: string) => void;
}

/** Points the call at the project's mock, which gets an address if it has none, and back. */
export function MockSwitch({ endpoint, stated, onEndpoint }: MockSwitchProps): ReactNode {
  const { data: mock } = useMock();
  const { canEdit, change } = useMockChanges();
  const action = useAction();
  const before = useRef<string>(undefined);
  // A link with `?mock` switches it on, once.
  const isAsked = useRef(useSearchParams().has("mock"));
  useEffect(() => {
    if (!isAsked.current || !mock?.url) return;
    isAsked.current = false;
    onEndpoint(mock.url);
  }, [mock?.url, onEndpoint]);
  if (!canEdit && !mock?.url) return null;
  const isOn = endpoint === mock?.url;

  async function toggle(): Promise<void> {
    if (isOn) return onEndpoint(before.current ?? stated ?? "");
    before.current = endpoint;
    onEndpoint(mock?.url ?? (await change("PUT", "/address")).url ?? endpoint);
  }

  return (
    <>
      <Button
        icon={VenetianMask}
        aria-pressed={isOn}
        busy={action.busy}
        title={mock?.forward ? `The project's mock, which forwards to ${mock.forward}` : "Call the project's mock"}
        onClick={() => action.run(toggle)}
        className="aria-pressed:border-accent aria-pressed:bg-accent-wash aria-pressed:text-accent"
      >
        {isOn && mock?.forward ? "Mock, forwarding" : "Mock"}
      </Button>
      {action.error && (
        <Dialog title="No mock address was made" onClose={action.reset}>
          <p role="alert">{action.error.message}</p>
        </Dialog>
      )}
    </>
  );
}
