import { Code, FileX, LoaderCircle, RotateCw, Send } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatBytes, formatDuration } from "@/app/_lib/format";
import { Age } from "@/app/_ui/age";
import { Badge, Kbd } from "@/app/_ui/badge";
import { Button, IconButton } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { EmptyState, LoadingState } from "@/app/_ui/states";
import { type Tab, Tabs } from "@/app/_ui/tabs";
import type { CallRequest, CallView } from "@/lib/server/api/calls";
import { AssertButton } from "../checks/assert-button";
import { Attachments } from "./attachments";
import { CodeDialog } from "./code-dialog";
import { DataSets } from "./data-sets";
import { HttpMessage } from "./http-message";
import { MissingSecrets } from "./missing-secrets";
import { Outcome } from "./outcome";
import { Timing } from "./timing";
import type { Call } from "./use-call";

const STRIP =
  "flex min-h-9 shrink-0 items-center justify-between gap-2 border-b bg-canvas pr-1.5 pl-4 text-xs text-muted";

export function ResponsePane({ call, onSendAnyway }: { call: Call; onSendAnyway?: () => void }): ReactNode {
  const [tab, setTab] = useState("result");
  const [code, setCode] = useState<CallRequest>();
  const past = call.result || call.busy || call.error ? undefined : call.past.data;
  const answer = call.result ?? past?.answer;
  const request = past ? past.request && { ...past.request, variables: past.variables } : call.request;
  const again = (): unknown => request && call.send(request);
  const result = answer?.missingSecrets ? (
    <MissingSecrets secrets={answer.missingSecrets} onStored={again} />
  ) : (
    answer && (
      <Outcome
        answer={answer}
        onSendAnyway={onSendAnyway ?? (() => request && call.send({ ...request, validateRequest: false }))}
      />
    )
  );
  return (
    <section aria-label="Response" className="@container flex min-h-0 flex-1 flex-col">
      <p role="status" className="sr-only">
        {call.result && announce(call.result)}
      </p>
      {past && (
        <div className={STRIP}>
          <span>
            From your history, <Age date={past.createdAt} />.{" "}
            {request ? "Secrets are masked." : "The request was too large to keep."}
          </span>
          {request && (
            <Button size="sm" icon={RotateCw} className="text-ink" onClick={again}>
              Replay
            </Button>
          )}
        </div>
      )}
      {call.result?.redacted && <p className={STRIP}>The reply held one of your secrets. *** stands in its place.</p>}
      {answer ? (
        <Tabs
          label="Response"
          tabs={[{ id: "result", label: "Result", content: result }, ...tabsOf(answer)]}
          value={tab}
          onChange={setTab}
          actions={
            <>
              <Status answer={answer} />
              <AssertButton outcome={answer.outcome} />
              {request && answer.request && (
                <IconButton icon={Code} label="Copy as code" onClick={() => setCode(request)} />
              )}
            </>
          }
        />
      ) : (
        <NoAnswer call={call} />
      )}
      {code && <CodeDialog request={code} onClose={() => setCode(undefined)} />}
    </section>
  );
}

function announce({ outcome }: CallView): string {
  if ("error" in outcome) return "The call failed.";
  return "fault" in outcome ? "The service answered with a fault." : "The service answered.";
}

function tabsOf(answer: CallView): Tab<string>[] {
  const { outcome, request, response } = answer;
  const { dataSets, attachments } = "body" in outcome ? outcome : {};
  return [
    dataSets && { id: "tables", label: "Tables", content: <DataSets dataSets={dataSets} /> },
    attachments && { id: "attachments", label: "Attachments", content: <Attachments attachments={attachments} /> },
    response && {
      id: "response",
      label: "Received",
      content: (
        <HttpMessage name="Response" startLine={`${response.status} ${response.statusText}`} message={response} />
      ),
    },
    request && {
      id: "request",
      label: "Sent",
      content: <HttpMessage name="Request" startLine={`${request.method} ${request.url}`} message={request} />,
    },
    request && { id: "timing", label: "Timing", content: <Timing answer={answer} /> },
  ].filter((tab) => tab !== undefined);
}

function Status({ answer: { outcome, response, durationMs } }: { answer: CallView }): ReactNode {
  return (
    <p className="flex items-center gap-2.5 whitespace-nowrap text-xs text-muted tabular-nums">
      {response && (
        <Badge tone={"body" in outcome ? "success" : "error"}>
          {response.status} {"fault" in outcome ? "Fault" : response.statusText.slice(0, 24)}
        </Badge>
      )}
      {durationMs !== undefined && <span>{formatDuration(durationMs)}</span>}
      {response && <span className="@max-lg:hidden">{formatBytes(response.size)}</span>}
    </p>
  );
}

function NoAnswer({ call }: { call: Call }): ReactNode {
  const { past } = call;
  if (call.busy) {
    return (
      <div className="m-auto flex flex-col items-center gap-3 text-muted">
        <LoaderCircle aria-hidden className="size-5 animate-spin" />
        Waiting for the service…
        <Button onClick={call.reset}>Cancel</Button>
      </div>
    );
  }
  if (call.error || past.error) {
    return (
      <div className="p-3">
        <ErrorNotice
          title={call.error ? "The call was not made" : "Could not load the call"}
          error={call.error ?? past.error}
        />
      </div>
    );
  }
  if (past.data)
    return (
      <EmptyState icon={FileX} title="Too large to keep">
        The history keeps answers of up to 250 kB.
      </EmptyState>
    );
  if (past.id) return <LoadingState label="Loading the call…" />;
  return (
    <EmptyState icon={Send} title="Nothing sent yet">
      Press Send, or <Kbd>Ctrl</Kbd> <Kbd>Enter</Kbd>. The server makes the call, so CORS is no obstacle.
    </EmptyState>
  );
}
