import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { localName, plural } from "@/app/_lib/format";
import { Button } from "@/app/_ui/button";
import { Drawer } from "@/app/_ui/drawer";
import { Facts } from "@/app/_ui/facts";
import { Notice } from "@/app/_ui/notice";
import { EmptyState } from "@/app/_ui/states";
import type { CallView } from "@/lib/server/api/calls";
import { IssueList } from "../issue-list";
import { DecodedValue } from "./decoded-value";
import { remedyFor } from "./remedies";
import { ValueTree } from "./value-tree";

const FAILURES: Readonly<Record<string, string>> = {
  timeout: "No answer in time",
  usage: "Not sent",
  security: "WS-Security failed",
};

/** How a call ended: the decoded result, the fault, or why there is neither. */
export function Outcome({ answer, onSendAnyway }: { answer: CallView; onSendAnyway: () => void }): ReactNode {
  const { outcome } = answer;
  const remedy = remedyFor(answer);
  if ("error" in outcome) {
    const { kind, message, issues = [] } = outcome.error;
    const invalid = kind === "validation" && !answer.request && issues.length > 0;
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
          <Notice tone="error" title={FAILURES[kind] ?? "The call failed"} className="m-3 mb-1">
            <p>{message}</p>
            {remedy && <p>{remedy}</p>}
          </Notice>
        )}
        {issues.length > 0 && <IssueList issues={issues} />}
      </>
    );
  }
  if ("fault" in outcome) {
    const { code, subcodes, reason, name, detail, node, role, headers } = outcome.fault;
    return (
      <>
        <Notice tone="error" title={`SOAP fault: ${name ?? localName(code)}`} className="m-3">
          <p className="whitespace-pre-line">
            {reason.length > 2000 ? `${reason.slice(0, 2000)}… (Received has the rest.)` : reason}
          </p>
          <Facts
            facts={[
              ["Code", code],
              ["Subcodes", subcodes?.join(", ")],
              ["Node", node],
              ["Role", role],
            ]}
          />
          <p className="pt-1 text-muted">{remedy}</p>
        </Notice>
        {detail !== undefined && (
          <>
            <p className="eyebrow px-3">Detail</p>
            <DecodedValue label="Fault detail" value={detail} />
          </>
        )}
        <SoapHeaders headers={headers} />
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
        <DecodedValue label="Decoded result" value={body} />
      )}
      <SoapHeaders headers={headers} />
      {warnings.length > 0 && (
        <Drawer title={`${plural(warnings.length, "warning")}: the reply strays from the schema`}>
          <IssueList issues={warnings} tone="warning" />
        </Drawer>
      )}
    </>
  );
}

function SoapHeaders({ headers = {} }: { headers: object | undefined }): ReactNode {
  if (Object.keys(headers).length === 0) return null;
  return (
    <Drawer title="SOAP headers">
      <ValueTree value={headers} />
    </Drawer>
  );
}
