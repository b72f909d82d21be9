import { Save } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { Checkbox, Field, Input, Select } from "@/app/_ui/field";
import { Notice } from "@/app/_ui/notice";
import { Toolbar } from "@/app/_ui/toolbar";
import type { MockRule, MockView } from "@/lib/server/api/mocks";
import { useProject } from "../context";
import { DeleteButton } from "../keep/delete-button";
import { AnswerFields } from "./answer-fields";
import { ConditionRows } from "./condition-rows";
import { draftOf, type RuleDraft, ruleOf } from "./rule-draft";
import { useMockChanges, useMockPlace } from "./use-mock";
import { useSamples } from "./use-samples";

const textOf = (rule: MockRule | undefined): string => JSON.stringify(rule) ?? "";

/** Without `index`, a new rule, which goes first. */
export function RuleEditor({ mock, index }: { mock: MockView; index: number | undefined }): ReactNode {
  const { services } = useProject().project;
  const { canEdit, saveRules } = useMockChanges();
  const [, go] = useMockPlace();
  const stored = index === undefined ? undefined : mock.rules[index];
  /** `from` is the rule that the changes were made to. */
  const [edit, setEdit] = useState<{ draft: RuleDraft; from: string }>();
  const draft = edit?.draft ?? draftOf(stored ?? { operation: services[0]?.operations[0]?.key });
  const update = (change: Partial<RuleDraft>): void =>
    setEdit((now) => ({ from: now?.from ?? textOf(stored), draft: { ...(now?.draft ?? draft), ...change } }));
  const samples = useSamples(draft);
  const shown = { ...draft, reply: draft.reply ?? samples.reply, xml: draft.xml ?? samples.xml };
  const saving = useAction();

  async function save(): Promise<void> {
    // If someone has changed or removed the rule meanwhile, this one is added, and theirs stays.
    const from = edit?.from ?? textOf(stored);
    const at = index !== undefined && textOf(stored) === from ? index : mock.rules.map(textOf).indexOf(from);
    await saveRules(mock, mock.rules.toSpliced(Math.max(at, 0), at < 0 ? 0 : 1, ruleOf(shown)));
    setEdit(undefined);
    if (Math.max(at, 0) !== index) go({ rule: String(Math.max(at, 0) + 1) });
  }

  const service = services.find(({ id, name, operations }) =>
    draft.service ? [id, name].includes(draft.service) : operations.some(({ key }) => key === draft.operation),
  );
  const isKnown = draft.operation === "" || service?.operations.some(({ key }) => key === draft.operation);
  const issues =
    saving.error?.problem?.issues ?? mock.problems.filter(({ path }) => path.startsWith(`rules[${index}]`));
  const actions = canEdit && (
    <>
      <Checkbox label="On" checked={draft.enabled} onChange={(event) => update({ enabled: event.target.checked })} />
      {index !== undefined && (
        <DeleteButton
          what="this rule"
          onDelete={() => saveRules(mock, mock.rules.toSpliced(index, 1)).then(() => go({}))}
        />
      )}
      <Button variant="primary" size="sm" icon={Save} busy={saving.busy} onClick={() => saving.run(save)}>
        Save rule
      </Button>
    </>
  );
  return (
    <>
      <Toolbar actions={actions}>
        <h3 className="truncate font-semibold">
          {index === undefined ? "New rule" : stored?.name || `Rule ${index + 1}`}
        </h3>
        <span role="status" className="text-xs text-muted">
          {edit || !stored ? "Not saved" : "Saved"}
        </span>
      </Toolbar>
      <div className="flex min-h-0 flex-1 flex-col overflow-y-auto">
        {(saving.error || issues.length > 0) && (
          <Notice
            tone="error"
            title={saving.error ? "The rule was not saved" : "This rule no longer fits the contract"}
            className="mx-4 mt-3"
          >
            {issues.length === 0 && <p>{saving.error?.message}</p>}
            {issues.slice(0, 8).map(({ path, message }) => (
              <p key={path + message}>
                <code className="text-code">{path.replace(/^rules\[\d+\]\.?/, "")}</code> {message}
              </p>
            ))}
          </Notice>
        )}
        <fieldset disabled={!canEdit} className="min-w-0 shrink-0 space-y-3 px-4 py-3">
          <div className="flex flex-wrap gap-3">
            <Field label="Name" className="flex-1 basis-36">
              {(id) => <Input id={id} value={draft.name} onChange={(event) => update({ name: event.target.value })} />}
            </Field>
            <Field label="Operation" className="flex-1 basis-36">
              {(id) => (
                <Select
                  id={id}
                  value={draft.operation && `${service?.id} ${draft.operation}`}
                  onChange={(event) => {
                    const [owner, operation = ""] = event.target.value.split(" ");
                    update({ operation, service: services.length > 1 && operation ? owner : undefined });
                  }}
                >
                  <option value="">Every operation</option>
                  {!isKnown && <option value={`${service?.id} ${draft.operation}`}>{draft.operation}</option>}
                  {services.map(({ id, name, operations }) => (
                    <optgroup key={id} label={name}>
                      {operations.map(({ key }) => (
                        <option key={key} value={`${id} ${key}`}>
                          {key}
                        </option>
                      ))}
                    </optgroup>
                  ))}
                </Select>
              )}
            </Field>
            <Field label="Delay in ms" className="w-28">
              {(id) => (
                <Input
                  id={id}
                  type="number"
                  min={0}
                  max={60_000}
                  step={100}
                  placeholder="0"
                  value={draft.delayMs}
                  onChange={(event) => update({ delayMs: event.target.value })}
                />
              )}
            </Field>
          </div>
          <ConditionRows
            when={draft.when}
            paths={samples.paths}
            canAdd={draft.operation !== ""}
            onChange={(when) => update({ when })}
          />
        </fieldset>
        <AnswerFields
          draft={shown}
          faults={samples.faults}
          forwards={mock.forward !== undefined}
          onChange={canEdit ? update : undefined}
        />
      </div>
    </>
  );
}
