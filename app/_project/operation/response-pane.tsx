import { LoaderCircle, Send } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatBytes, formatDuration } from "@/app/_lib/format";
import type { Action } from "@/app/_lib/use-action";
import { Badge, Kbd } from "@/app/_ui/badge";
import { Button } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { EmptyState } from "@/app/_ui/states";
import { type Tab, Tabs } from "@/app/_ui/tabs";
import type { CallView } from "@/lib/server/api/views";
import { HttpMessage } from "./http-message";
import { Outcome } from "./outcome";

type ResponseTab = "result" | "response" | "request";

export function ResponsePane({ call, onSendAnyway }: { call: Action<CallView>; onSendAnyway: () => void }): ReactNode {
  const [tab, setTab] = useState<ResponseTab>("result");
  const answer = call.result;
  return (
    <section aria-label="Response" className="flex min-h-0 flex-1 flex-col">
      <p role="status" className="sr-only">
        {answer && announce(answer)}
      </p>
      {answer ? (
        <Tabs
          label="Response"
          tabs={tabsOf(answer, onSendAnyway)}
          value={tab}
          onChange={setTab}
          actions={<Status answer={answer} />}
        />
      ) : (
        <NoAnswer call={call} />
      )}
    </section>
  );
}

function announce({ outcome }: CallView): string {
  if ("error" in outcome) return "The call failed.";
  return "fault" in outcome ? "The service answered with a fault." : "The service answered.";
}

function tabsOf({ outcome, request, response }: CallView, onSendAnyway: () => void): Tab<ResponseTab>[] {
  const result = <Outcome outcome={outcome} sent={request !== undefined} onSendAnyway={onSendAnyway} />;
  const tabs: Tab<ResponseTab>[] = [{ id: "result", label: "Result", content: result }];
  if (response) {
    const content = (
      <HttpMessage label="Response XML" startLine={`${response.status} ${response.statusText}`} message={response} />
    );
    tabs.push({ id: "response", label: "Received", content });
  }
  if (request) {
    const content = (
      <HttpMessage label="Request XML" startLine={`${request.method} ${request.url}`} message={request} />
    );
    tabs.push({ id: "request", label: "Sent", content });
  }
  return tabs;
}

function Status({ answer: { outcome, response, durationMs } }: { answer: CallView }): ReactNode {
  return (
    <p className="flex items-center gap-2.5 whitespace-nowrap pr-2 text-xs text-muted tabular-nums">
      {response && (
        <Badge tone={"body" in outcome ? "success" : "error"}>
          {response.status} {"fault" in outcome ? "Fault" : response.statusText}
        </Badge>
      )}
      {durationMs !== undefined && <span>{formatDuration(durationMs)}</span>}
      {response && <span className="max-lg:hidden">{formatBytes(response.size)}</span>}
    </p>
  );
}

function NoAnswer({ call }: { call: Action<CallView> }): ReactNode {
  if (call.error) {
    return (
      <div className="p-3">
        <ErrorNotice title="The call was not made" error={call.error} />
      </div>
    );
  }
  if (call.busy) {
    return (
      <div className="m-auto flex flex-col items-center gap-3 text-muted">
        <LoaderCircle aria-hidden className="size-5 animate-spin" />
        Waiting for the service…
        <Button onClick={call.reset}>Cancel</Button>
      </div>
    );
  }
  return (
    <EmptyState icon={Send} title="Nothing sent yet">
      Press Send, or <Kbd>Ctrl</Kbd> <Kbd>Enter</Kbd>. The server makes the call, so CORS is no obstacle.
    </EmptyState>
  );
}
