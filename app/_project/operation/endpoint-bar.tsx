import { Send, Undo2 } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { Button, IconButton } from "@/app/_ui/button";
import { Input, Select } from "@/app/_ui/field";
import type { OperationView } from "@/lib/server/api/views";
import { type Variables, withVariables } from "@/lib/server/keep/references";
import { useProject } from "../context";
import { MockSwitch } from "../mocks/mock-switch";
import type { ChosenOperation } from "./use-chosen-operation";

interface EndpointBarProps {
  readonly chosen: ChosenOperation;
  readonly view: OperationView;
  readonly endpoint: string;
  readonly variables: Variables;
  readonly busy: boolean;
  /** Beside the name. */
  readonly tools: ReactNode;
  readonly onEndpoint: (endpoint: string) => void;
  readonly onSend: () => void;
}

export function EndpointBar(props: EndpointBarProps): ReactNode {
  const { chosen, view, endpoint, variables, busy, tools, onEndpoint, onSend } = props;
  const resolved = withVariables(endpoint, variables);
  const { routes } = useProject();
  const router = useRouter();
  const { service, operation } = chosen;
  const stated = view.endpoint;
  return (
    <div className="shrink-0 space-y-2.5 border-b px-4 py-3">
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="truncate text-base font-semibold tracking-tight">{view.key}</h2>
        <Badge>SOAP {view.soapVersion}</Badge>
        {view.oneWay && <Badge>One-way</Badge>}
        <p className="min-w-0 flex-1 basis-0 truncate text-muted max-md:hidden">{view.documentation}</p>
        {tools}
      </div>
      <form
        className="flex flex-wrap gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          onSend();
        }}
      >
        {operation.ports.length > 1 && (
          <Select
            aria-label="Port"
            value={view.port}
            onChange={(event) => router.replace(routes.operation(service.id, view.key, event.target.value))}
            className="max-md:w-full md:max-w-56"
          >
            {operation.ports.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </Select>
        )}
        <Input
          aria-label="Endpoint"
          required
          inputMode="url"
          placeholder="https://… the address of the service"
          value={endpoint}
          onChange={(event) => onEndpoint(event.target.value)}
          className="flex-1 basis-0 font-mono text-code"
        />
        {stated !== undefined && endpoint !== stated && (
          <IconButton icon={Undo2} label="Back to the contract's address" onClick={() => onEndpoint(stated)} />
        )}
        <MockSwitch endpoint={endpoint} stated={stated} onEndpoint={onEndpoint} />
        <Button
          type="submit"
          variant="primary"
          icon={Send}
          busy={busy}
          aria-keyshortcuts="Control+Enter Meta+Enter"
          className="md:w-24"
        >
          Send
        </Button>
      </form>
      {resolved !== endpoint && <p className="truncate font-mono text-xs text-muted">Sends to {resolved}</p>}
    </div>
  );
}
