import { ListPlus, Play } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useMemo, useState } from "react";
import { Button, buttonClass } from "@/app/_ui/button";
import { CodeView } from "@/app/_ui/code/code-view";
import { Drawer } from "@/app/_ui/drawer";
import { Facts } from "@/app/_ui/facts";
import { Notice } from "@/app/_ui/notice";
import { Tabs } from "@/app/_ui/tabs";
import { Toolbar } from "@/app/_ui/toolbar";
import { formatXml } from "@/lib/runtime/xml/format";
import type { CheckView, RunResult } from "@/lib/server/api/checks";
import type { ShownMessage } from "@/lib/tools/checks/model";
import { MissingSecrets } from "../answer/missing-secrets";
import { useProject } from "../context";
import { DeleteButton } from "../keep/delete-button";
import { CheckEditor } from "./check-editor";
import { Mark } from "./check-list";
import { ReplyDialog } from "./reply-dialog";
import type { CheckStore } from "./use-checks";
import type { Run } from "./use-run";

export function CheckPane({ check, run, store }: { check: CheckView; run: Run; store: CheckStore }): ReactNode {
  const { project, routes } = useProject();
  const canEdit = project.can.includes("edit");
  const result = run.results[check.id];
  // A new result takes the view back to its first tab.
  const [choice, setChoice] = useState<{ tab: string; result: RunResult | undefined }>();
  const [picking, setPicking] = useState(false);
  const { request, response, outcome } = result ?? {};
  const runToHere = (): void => run.start(check.id);
  const tabs = [
    result && {
      id: "result",
      label: "Result",
      content: <Findings result={result} onStored={() => run.start(run.ids.at(-1))} />,
    },
    { id: "assertions", label: "Assertions", content: <CheckEditor check={check} outcome={outcome} store={store} /> },
    response && { id: "received", label: "Received", content: <Message label="The reply" message={response} /> },
    request && { id: "sent", label: "Sent", content: <Message label="The request" message={request} /> },
  ].filter((tab) => tab !== undefined);
  const actions = (
    <>
      <Link href={routes.saved(check)} prefetch={false} className={buttonClass({ variant: "ghost", size: "sm" })}>
        Open the request
      </Link>
      <Button size="sm" icon={Play} busy={run.busy} onClick={runToHere}>
        Run up to here
      </Button>
      {canEdit && <DeleteButton what={`the assertions of ${check.name}`} onDelete={() => store.remove(check.id)} />}
    </>
  );
  const pick = canEdit && outcome && (
    <Button size="sm" variant="ghost" icon={ListPlus} onClick={() => setPicking(true)}>
      Add from the reply
    </Button>
  );
  return (
    <section aria-label="Check" className="flex min-h-0 flex-1 flex-col">
      <Toolbar actions={actions}>
        <h3 className="truncate font-semibold">{check.name}</h3>
      </Toolbar>
      <Tabs
        label="Check"
        tabs={tabs}
        value={choice && choice.result === result ? choice.tab : "result"}
        onChange={(tab) => setChoice({ tab, result })}
        actions={pick}
      />
      {picking && outcome && <ReplyDialog id={check.id} outcome={outcome} onClose={() => setPicking(false)} />}
    </section>
  );
}

function Findings({ result, onStored }: { result: RunResult; onStored: () => void }): ReactNode {
  const { status, findings, error, missingSecrets } = result;
  if (missingSecrets) return <MissingSecrets secrets={missingSecrets} onStored={onStored} />;
  if (error) {
    const title = status === "skipped" ? "Skipped" : result.request ? "No answer to judge" : "Not sent";
    return (
      <Notice tone={status === "skipped" ? "warning" : "error"} title={title} className="m-3">
        <p className="whitespace-pre-wrap">{error.message}</p>
      </Notice>
    );
  }
  if (findings.length === 0)
    return <p className="p-4 text-muted">The service answered with no fault. Nothing more is asserted.</p>;
  return (
    <ul aria-label="Findings" className="divide-y border-b">
      {findings.map(({ passed, expected, actual }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a result never changes
        <li key={index} className="flex gap-2.5 whitespace-pre-wrap px-4 py-2.5">
          <Mark status={passed ? "passed" : "failed"} />
          {passed ? (
            <p className="wrap-anywhere min-w-0 font-mono text-code">
              {expected}{" "}
              {actual !== expected && !expected.endsWith(actual) && <span className="text-muted">({actual})</span>}
            </p>
          ) : (
            <Facts facts={Object.entries({ Expected: expected, Received: actual })} />
          )}
        </li>
      ))}
    </ul>
  );
}

function Message({ label, message }: { label: string; message: ShownMessage }): ReactNode {
  const { startLine, headers, body } = message;
  const text = useMemo(() => (/^\s*</.test(body) ? formatXml(body) : body), [body]);
  return (
    <>
      <CodeView label={label} value={text} language="xml" />
      <Drawer title={`Headers · ${startLine}`} startsClosed>
        <div className="px-4 py-2">
          <Facts facts={Object.entries(headers)} />
        </div>
      </Drawer>
    </>
  );
}
