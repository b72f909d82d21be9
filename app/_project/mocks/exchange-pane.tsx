import { type ReactNode, useState } from "react";
import { formatBytes } from "@/app/_lib/format";
import { formatJson } from "@/app/_lib/json-text";
import { useResource } from "@/app/_lib/use-resource";
import { CodeView } from "@/app/_ui/code/code-view";
import { Loaded } from "@/app/_ui/loaded";
import { Notice } from "@/app/_ui/notice";
import { Segmented } from "@/app/_ui/segmented";
import { Toolbar } from "@/app/_ui/toolbar";
import type { ExchangeView } from "@/lib/server/api/mocks";
import { useProject } from "../context";
import { MakeRuleButton } from "./make-rule-button";

type Form = "decoded" | "raw";

const FORMS = [
  { value: "decoded", label: "Decoded" },
  { value: "raw", label: "Raw" },
] as const;

export function ExchangePane({ id }: { id: string }): ReactNode {
  const resource = useResource<ExchangeView>(`${useProject().base}/mock/exchanges/${encodeURIComponent(id)}`);
  const [form, setForm] = useState<Form>("decoded");
  return (
    <Loaded resource={resource} what="the exchange">
      {({ operation, request, response }) => (
        <>
          <Toolbar
            actions={
              <>
                <Segmented label="Form" options={FORMS} value={form} onChange={setForm} />
                {operation !== undefined && <MakeRuleButton exchangeId={id} />}
              </>
            }
          >
            <h3 className="truncate font-semibold">{operation ?? "No operation"}</h3>
          </Toolbar>
          <div className="flex min-h-0 flex-1 flex-col divide-y overflow-y-auto">
            <Message title="Request" start="POST" message={request} form={form} />
            <Message title="Response" start={`HTTP ${response.status}`} message={response} form={form} />
          </div>
        </>
      )}
    </Loaded>
  );
}

interface MessageProps {
  readonly title: string;
  readonly start: string;
  readonly message: ExchangeView["request"];
  readonly form: Form;
}

function Message({ title, start, message, form }: MessageProps): ReactNode {
  const { headers, body, size, decoded, problem, truncated } = message;
  const { data, soapHeaders = {}, fault, issues = [] } = decoded ?? {};
  const isDecoded = form === "decoded" && decoded !== undefined;
  const head = Object.entries(headers).map(([name, value]) => `${name}: ${value}\n`);
  const values = { ...(Object.keys(soapHeaders).length > 0 && { soapHeaders }), ...(fault ? { fault } : { data }) };
  return (
    <section aria-label={title} className="flex min-h-48 flex-1 basis-0 flex-col">
      <p className="flex shrink-0 gap-2 px-4 pt-2 pb-1 text-xs text-muted">
        <span className="font-semibold text-ink">{title}</span>
        {start} · {formatBytes(size)}
      </p>
      {problem && size > 0 && (form === "decoded" || truncated) && (
        <Notice tone="warning" title="Not decoded" className="mx-4 mb-2">
          {problem}
        </Notice>
      )}
      {isDecoded && issues.length > 0 && (
        <Notice tone="warning" title="It strays from the contract" className="mx-4 mb-2">
          {issues.slice(0, 3).map(({ path, message }) => (
            <p key={path + message}>
              <code className="text-code">{path}</code> {message}
            </p>
          ))}
          {issues.length > 3 && <p>And {issues.length - 3} more.</p>}
        </Notice>
      )}
      <CodeView
        label={`${title}, ${isDecoded ? "decoded" : "raw"}`}
        language={isDecoded ? "json" : "xml"}
        value={isDecoded ? formatJson(values) : `${head.join("")}\n${body}`}
      />
    </section>
  );
}
