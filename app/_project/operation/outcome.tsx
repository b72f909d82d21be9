import { CircleCheck } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { localName, plural } from "@/app/_lib/format";
import { formatJson } from "@/app/_lib/json-text";
import { Button } from "@/app/_ui/button";
import { CodeSnippet, CodeView } from "@/app/_ui/code/code-view";
import { CopyButton } from "@/app/_ui/copy-button";
import { Drawer } from "@/app/_ui/drawer";
import { Facts } from "@/app/_ui/facts";
import { Notice } from "@/app/_ui/notice";
import { EmptyState } from "@/app/_ui/states";
import type { CallOutcomeView } from "@/lib/server/api/views";
import { IssueList } from "../issue-list";

interface OutcomeProps {
  readonly outcome: CallOutcomeView;
  readonly sent: boolean;
  readonly onSendAnyway: () => void;
}

/** How a call ended: the decoded result, the fault, or why there is neither. */
export function Outcome({ outcome, sent, onSendAnyway }: OutcomeProps): ReactNode {
  if ("error" in outcome) {
    const { kind, message, issues = [] } = outcome.error;
    const invalid = kind === "validation" && !sent && issues.length > 0;
    return (
      <>
        {invalid ? (
          <Notice
            tone="error"
            title="Not sent"
            className="m-3 mb-1"
            action={
              <Button size="sm" className="text-ink" onClick={onSendAnyway}>
                Send anyway
              </Button>
            }
          >
            The request has {plural(issues.length, "problem")}.
          </Notice>
        ) : (
          <Notice tone="error" title="The call failed" className="m-3 mb-1">
            {message}
          </Notice>
        )}
        {issues.length > 0 && <IssueList issues={issues} />}
      </>
    );
  }
  if ("fault" in outcome) {
    const { code, reason, name, detail } = outcome.fault;
    return (
      <>
        <Notice tone="error" title={`SOAP fault: ${name ?? localName(code)}`} className="m-3">
          <p className="max-h-40 overflow-y-auto whitespace-pre-line">{reason}</p>
          <Facts facts={[["Code", code]]} />
        </Notice>
        {detail !== undefined && <JsonValue label="Fault detail" value={detail} />}
      </>
    );
  }
  const { body, headers, warnings } = outcome;
  return (
    <>
      {body === null || body === undefined ? (
        <EmptyState icon={CircleCheck} title="Accepted">
          The service took the request, and its answer has no content.
        </EmptyState>
      ) : (
        <JsonValue label="Decoded result" value={body} />
      )}
      {Object.keys(headers ?? {}).length > 0 && (
        <Drawer title="SOAP headers">
          <div className="px-4 py-2">
            <CodeSnippet value={formatJson(headers)} language="json" />
          </div>
        </Drawer>
      )}
      {warnings.length > 0 && (
        <Drawer title={`${plural(warnings.length, "warning")}: the reply strays from the schema`}>
          <IssueList issues={warnings} tone="warning" />
        </Drawer>
      )}
    </>
  );
}

function JsonValue({ label, value }: { label: string; value: unknown }): ReactNode {
  const text = useMemo(() => formatJson(value), [value]);
  return (
    <>
      <CodeView label={label} value={text} language="json" />
      <div className="flex h-9 shrink-0 items-center justify-between border-t pr-1.5 pl-4 text-xs text-muted">
        {label}
        <CopyButton text={text} what="the JSON" />
      </div>
    </>
  );
}
