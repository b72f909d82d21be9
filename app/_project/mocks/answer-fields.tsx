import type { ReactNode } from "react";
import { CodeEditor } from "@/app/_ui/code/code-editor";
import { Field, Input, Select, TextArea } from "@/app/_ui/field";
import { Segmented } from "@/app/_ui/segmented";
import { Toolbar } from "@/app/_ui/toolbar";
import type { RuleDraft } from "./rule-draft";

const KINDS = [
  { value: "default", label: "Default" },
  { value: "reply", label: "Reply" },
  { value: "xml", label: "Raw XML" },
  { value: "fault", label: "Fault" },
  { value: "http", label: "HTTP error" },
] as const;

interface AnswerFieldsProps {
  readonly draft: RuleDraft;
  /** Those that the operation declares. */
  readonly faults: readonly string[];
  readonly forwards: boolean;
  /** Undefined for someone who may only look. */
  readonly onChange: ((change: Partial<RuleDraft>) => void) | undefined;
}

export function AnswerFields({ draft, faults, forwards, onChange }: AnswerFieldsProps): ReactNode {
  const { kind, fault } = draft;
  const set = onChange ?? (() => undefined);
  const setFault = (key: "name" | "code" | "reason", text: string): void =>
    set({ fault: { ...fault, [key]: text || undefined } });
  return (
    <div className="flex min-h-72 flex-1 flex-col border-t">
      <Toolbar>
        <span className="text-xs font-medium text-muted max-md:hidden">Answer with</span>
        <Segmented label="Answer with" options={KINDS} value={kind} onChange={(kind) => set({ kind })} />
      </Toolbar>
      {kind === "default" && (
        <p className="px-4 py-3 text-muted">
          {forwards ? "The real service's answer" : "A valid sample"}, after the delay. Later rules are not tried.
        </p>
      )}
      {(kind === "reply" || kind === "xml") && (
        <CodeEditor
          key={kind}
          label={kind === "xml" ? "The reply as XML" : "The reply as JSON"}
          language={kind === "xml" ? "xml" : "json"}
          value={draft[kind] ?? ""}
          {...(onChange && { onChange: (text: string) => onChange({ [kind]: text }) })}
        />
      )}
      {kind === "fault" && (
        <fieldset disabled={!onChange} className="flex min-w-0 flex-wrap content-start gap-3 px-4 py-3">
          <Field label="Declared fault" className="flex-1 basis-36">
            {(id) => (
              <Select id={id} value={fault.name ?? ""} onChange={(event) => setFault("name", event.target.value)}>
                <option value="">None</option>
                {[...new Set([...faults, ...(fault.name ? [fault.name] : [])])].map((name) => (
                  <option key={name}>{name}</option>
                ))}
              </Select>
            )}
          </Field>
          <Field label="Code" className="flex-1 basis-36">
            {(id) => (
              <Input
                id={id}
                placeholder="Server"
                value={fault.code ?? ""}
                onChange={(event) => setFault("code", event.target.value)}
              />
            )}
          </Field>
          <Field label="Reason" className="w-full">
            {(id) => (
              <Input id={id} value={fault.reason ?? ""} onChange={(event) => setFault("reason", event.target.value)} />
            )}
          </Field>
          <Field label="Detail as JSON" className="w-full">
            {(id) => (
              <TextArea
                id={id}
                rows={4}
                placeholder={fault.name ? "Left empty, it is a valid sample" : '"Any text"'}
                value={draft.detail}
                onChange={(event) => set({ detail: event.target.value })}
              />
            )}
          </Field>
        </fieldset>
      )}
      {kind === "http" && (
        <fieldset disabled={!onChange} className="min-w-0 space-y-3 px-4 py-3">
          <Field label="Status" className="w-28">
            {(id) => (
              <Input
                id={id}
                type="number"
                min={200}
                max={599}
                value={draft.status}
                onChange={(event) => set({ status: event.target.value })}
              />
            )}
          </Field>
          <Field label="Body, sent as plain text">
            {(id) => (
              <TextArea id={id} rows={4} value={draft.body} onChange={(event) => set({ body: event.target.value })} />
            )}
          </Field>
        </fieldset>
      )}
    </div>
  );
}
