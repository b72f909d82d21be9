import { Check } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useMemo, useState } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Button, buttonClass } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Input } from "@/app/_ui/field";
import { Loaded } from "@/app/_ui/loaded";
import { secretNames } from "@/lib/runtime/http/mask";
import { escapeReferences } from "@/lib/server/keep/references";
import type { CallOutcome } from "@/lib/tools/call";
import { describeAssertion } from "@/lib/tools/checks/describe";
import type { Expectations } from "@/lib/tools/checks/model";
import { firstAssertions, type Suggestion, suggestionsFor } from "@/lib/tools/checks/suggest";
import { useProject } from "../context";
import { useChecks } from "./use-checks";

const MOST_SHOWN = 100;

export function findSuggestions(outcome: CallOutcome, filter: string): Suggestion[] {
  const found: Suggestion[] = [];
  for (const suggestion of suggestionsFor(outcome, escapeReferences, secretNames([]))) {
    if (`${suggestion.path} ${suggestion.shown}`.toLowerCase().includes(filter.toLowerCase())) found.push(suggestion);
    if (found.length === MOST_SHOWN) break;
  }
  return found;
}

/** Each press adds to the check of the saved request `id`, or takes back, and is saved at once. */
export function ReplyDialog({
  id,
  outcome,
  onClose,
}: {
  id: string;
  outcome: CallOutcome;
  onClose: () => void;
}): ReactNode {
  const { routes } = useProject();
  const store = useChecks();
  const saving = useAction();
  const [filter, setFilter] = useState("");
  const found = useMemo(() => findSuggestions(outcome, filter), [outcome, filter]);
  const check = store.list.data?.checks.find((each) => each.id === id);
  const draft = check ? store.draftOf(check) : { assertions: firstAssertions(outcome), captures: [], version: 0 };
  const { assertions, captures } = draft;

  const toggle = (label: string, path: string, isOn: boolean, change: Partial<Expectations>): ReactNode => (
    <Button
      size="sm"
      aria-label={`${label} ${path}`}
      aria-pressed={isOn}
      aria-disabled={saving.busy}
      {...(isOn && { icon: Check, variant: "primary" })}
      onClick={() => saving.busy || saving.run(() => store.save({ [id]: { ...draft, ...change } }))}
    >
      {label}
    </Button>
  );

  function row({ path, shown, assertion, variable }: Suggestion): ReactNode {
    const others = assertions.filter((each) => describeAssertion(each) !== describeAssertion(assertion));
    const isAsserted = others.length < assertions.length;
    const capture = captures.find((each) => each.path === path);
    let name = variable ?? "";
    for (let number = 2; captures.some((each) => each.variable === name); number++) name = `${variable}${number}`;
    return (
      <li key={path} className="flex items-center gap-1.5 py-1.5 pr-1.5 pl-3">
        <div className="min-w-0 flex-1 font-mono text-code">
          <p className="wrap-anywhere">{path}</p>
          <p className="truncate text-muted">
            {capture && `\${${capture.variable}} = `}
            {shown.slice(0, 200) || "(empty)"}
          </p>
        </div>
        {variable &&
          toggle("Pass on", path, capture !== undefined, {
            captures: capture ? captures.filter((each) => each !== capture) : [...captures, { variable: name, path }],
          })}
        {toggle("Assert", path, isAsserted, { assertions: isAsserted ? others : [...assertions, assertion] })}
      </li>
    );
  }

  return (
    <Dialog
      title="Add from the reply"
      description="Assert that a value is as it came, or pass it on to the next checks."
      onClose={onClose}
    >
      <Input
        data-autofocus
        type="search"
        aria-label="Filter the values"
        placeholder="Filter"
        className="w-full"
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
      />
      <Loaded resource={store.list} what="the checks">
        {() =>
          found.length > 0 ? (
            <ul className="max-h-[40dvh] divide-y overflow-y-auto rounded-lg border">{found.map(row)}</ul>
          ) : (
            <p className="text-muted">{filter ? "No value matches." : "The reply has no values."}</p>
          )
        }
      </Loaded>
      {found.length === MOST_SHOWN && (
        <p className="text-xs text-muted">These are the first {MOST_SHOWN}. Filter to find others.</p>
      )}
      <ErrorNotice title="Not saved" error={saving.error} />
      <DialogActions>
        {check && (
          <Link
            href={routes.checks(id)}
            prefetch={false}
            className={buttonClass({ variant: "ghost" })}
            onClick={onClose}
          >
            Open the check
          </Link>
        )}
        <Button onClick={onClose}>Done</Button>
      </DialogActions>
    </Dialog>
  );
}
