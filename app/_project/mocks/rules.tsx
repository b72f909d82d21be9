import { ArrowDown, ArrowUp, Download, ListChecks, Plus, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { readJson } from "@/app/_lib/json-text";
import { useAction } from "@/app/_lib/use-action";
import { Badge } from "@/app/_ui/badge";
import { Button, buttonClass, IconButton } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { FileButton } from "@/app/_ui/file-button";
import { Split } from "@/app/_ui/split";
import { EmptyState } from "@/app/_ui/states";
import { Toolbar } from "@/app/_ui/toolbar";
import type { MockRule, MockView } from "@/lib/server/api/mocks";
import { useProject } from "../context";
import { RuleEditor } from "./rule-editor";
import { answerText, matchText } from "./rule-text";
import { useMockChanges, useMockPlace } from "./use-mock";

export function Rules({ mock }: { mock: MockView }): ReactNode {
  const { base } = useProject();
  const { canEdit, saveRules } = useMockChanges();
  const [{ rule: chosen }, go] = useMockPlace();
  const action = useAction<unknown>();
  const { rules, problems } = mock;
  const index = Number(chosen) - 1;
  const fallback = mock.forward ? "goes to the real service" : "gets a valid sample";

  async function move(from: number, to: number): Promise<void> {
    await saveRules(mock, rules.toSpliced(from, 1).toSpliced(to, 0, rules[from] as MockRule));
    if (index === from || index === to) go({ rule: String((index === from ? to : from) + 1) });
  }

  async function importRules(file: File): Promise<void> {
    const imported = await rulesIn(file);
    const known = new Set(imported.map((rule) => JSON.stringify(rule)));
    await saveRules(mock, [...imported, ...rules.filter((rule) => !known.has(JSON.stringify(rule)))]);
    go({});
  }

  const actions = (
    <>
      {rules.length > 0 && (
        <a href={`${base}/mock/rules`} download className={buttonClass({ variant: "ghost", size: "sm" })}>
          <Download aria-hidden className="size-[1.1em]" />
          Export
        </a>
      )}
      {canEdit && (
        <>
          <FileButton
            label="Import"
            pick="file"
            variant="ghost"
            size="sm"
            icon={Upload}
            onFiles={([file]) => file && action.run(() => importRules(file))}
          />
          <Button size="sm" icon={Plus} onClick={() => go({ rule: "new" })}>
            New rule
          </Button>
        </>
      )}
    </>
  );
  const list = (
    <>
      <Toolbar actions={actions}>
        <span className="text-xs text-muted">First match wins</span>
      </Toolbar>
      {action.error && (
        <div className="max-h-60 shrink-0 overflow-y-auto whitespace-pre-line p-3">
          <ErrorNotice title="The rules were not changed" error={action.error} />
        </div>
      )}
      {rules.length === 0 ? (
        <EmptyState icon={ListChecks} title="No rules">
          Every request {fallback}.
        </EmptyState>
      ) : (
        <ol aria-label="Rules" className="min-h-0 flex-1 basis-0 divide-y overflow-y-auto">
          {rules.map((rule, at) => {
            const title = rule.name || `Rule ${at + 1}`;
            const isBroken = problems.some(({ path }) => path.startsWith(`rules[${at}]`));
            return (
              // biome-ignore lint/suspicious/noArrayIndexKey: a rule has no identity but its place
              <li key={at} className="flex items-center pr-1.5 hover:bg-hover has-aria-[current=true]:bg-hover">
                <button
                  type="button"
                  aria-current={at === index}
                  onClick={() => go({ rule: String(at + 1) })}
                  className="ring-inside min-w-0 flex-1 py-2 pr-1 pl-4 text-left"
                >
                  <span className="flex items-center gap-2">
                    <span className="min-w-0 flex-1 truncate font-medium">{title}</span>
                    {isBroken && <Badge tone="error">Broken</Badge>}
                    {rule.enabled === false && <Badge>Off</Badge>}
                    <Badge tone={rule.fault || rule.http ? "warning" : "success"}>{answerText(rule)}</Badge>
                  </span>
                  <span className="block truncate font-mono text-xs text-muted">{matchText(rule)}</span>
                </button>
                {canEdit && rules.length > 1 && (
                  <>
                    <IconButton
                      icon={ArrowUp}
                      label={`Move ${title} up`}
                      disabled={at === 0}
                      onClick={() => action.run(() => move(at, at - 1))}
                    />
                    <IconButton
                      icon={ArrowDown}
                      label={`Move ${title} down`}
                      disabled={at === rules.length - 1}
                      onClick={() => action.run(() => move(at, at + 1))}
                    />
                  </>
                )}
              </li>
            );
          })}
        </ol>
      )}
    </>
  );
  const editor =
    rules[index] || (chosen === "new" && canEdit) ? (
      <RuleEditor key={chosen} mock={mock} index={rules[index] && index} />
    ) : (
      <EmptyState icon={ListChecks} title={rules.length > 0 ? "Choose a rule" : "Answer as you like"}>
        A rule matches an operation and values in its request. It answers with a reply, a fault, an HTTP error or a
        delay. Any exchange, and any call in your history, becomes one in a click.
      </EmptyState>
    );
  return <Split name="the rules" initial={40} first={list} second={editor} />;
}

/** The server checks the rules themselves. */
async function rulesIn(file: File): Promise<MockRule[]> {
  const json = readJson(await file.text());
  if (json.problem) throw new Error(`${file.name}, line ${json.problem.line}: ${json.problem.message}`);
  const rules = (json.value as { rules?: unknown } | null)?.rules;
  if (Array.isArray(rules)) return rules;
  throw new Error(`${file.name} is not a rules file, which is { "rules": [ … ] }.`);
}
