import { Plus, X } from "lucide-react";
import { type ReactNode, useId, useMemo } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Button, IconButton } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Input } from "@/app/_ui/field";
import type { CheckView } from "@/lib/server/api/checks";
import type { CallOutcome } from "@/lib/tools/call";
import { describeAssertion, describeCapture } from "@/lib/tools/checks/describe";
import type { Expectations } from "@/lib/tools/checks/model";
import { useProject } from "../context";
import { AssertionFields, CODE_INPUT } from "./assertion-fields";
import { assertionProblem, captureProblem } from "./problems";
import { findSuggestions } from "./reply-dialog";
import type { CheckStore } from "./use-checks";

interface CheckEditorProps {
  readonly check: CheckView;
  /** The last reply, whose paths are offered. */
  readonly outcome: CallOutcome | undefined;
  readonly store: CheckStore;
}

export function CheckEditor({ check, outcome, store }: CheckEditorProps): ReactNode {
  const canEdit = useProject().project.can.includes("edit");
  const saving = useAction();
  const paths = useId();
  const suggestions = useMemo(() => (outcome ? findSuggestions(outcome, "") : []), [outcome]);
  if (!canEdit) return <Statement {...check} />;
  const draft = store.draftOf(check);
  const { assertions, captures } = draft;
  const change = (part: Partial<Expectations>): void => store.edit(check.id, { ...draft, ...part });
  const isChanged = check.id in store.drafts;
  return (
    <form
      className="space-y-6 p-4"
      onSubmit={(event) => {
        event.preventDefault();
        if (isChanged) void saving.run(() => store.save({ [check.id]: draft }));
      }}
    >
      <Rows
        title="Assertions"
        noun="assertion"
        about="A path reads like body.offer[0].price; [*] is every item, and [?] at least one. A value may hold variables."
        items={assertions}
        blank={{ kind: "value", path: "body", is: "equals", value: "" }}
        problemOf={assertionProblem}
        onChange={(assertions) => change({ assertions })}
      >
        {(assertion, onChange) => <AssertionFields assertion={assertion} paths={paths} onChange={onChange} />}
      </Rows>
      <Rows
        title="Values to pass on"
        noun="value to pass on"
        about={`Later checks use them as \${name}, in any field, header or address.`}
        items={captures}
        blank={{ path: "body", variable: "value" }}
        problemOf={captureProblem}
        onChange={(captures) => change({ captures })}
      >
        {(capture, onChange) => (
          <>
            <Input
              aria-label="Path"
              list={paths}
              className={CODE_INPUT}
              value={capture.path}
              onChange={({ target }) => onChange({ ...capture, path: target.value })}
            />
            <span className="text-muted">as</span>
            <Input
              aria-label="Variable"
              className={CODE_INPUT}
              value={capture.variable}
              onChange={({ target }) => onChange({ ...capture, variable: target.value })}
            />
          </>
        )}
      </Rows>
      <datalist id={paths}>
        {suggestions.map(({ path }) => (
          <option key={path} value={path} />
        ))}
      </datalist>
      <ErrorNotice title="Not saved" error={isChanged ? saving.error : undefined} />
      <div className="flex items-center gap-2">
        <Button type="submit" busy={saving.busy} aria-disabled={!isChanged} className="aria-disabled:opacity-55">
          Save
        </Button>
        {isChanged && (
          <Button variant="ghost" onClick={() => store.edit(check.id, undefined)}>
            Discard changes
          </Button>
        )}
        <span role="status" className="text-xs text-muted">
          {!isChanged && "All changes are saved."}
        </span>
      </div>
    </form>
  );
}

function Statement({ assertions, captures }: Expectations): ReactNode {
  const lines = new Set([...assertions.map(describeAssertion), ...captures.map(describeCapture)]);
  return (
    <div className="space-y-2 p-4">
      <p className="text-muted">
        {lines.size > 0 ? "This check expects:" : "This check expects only that there is no fault."}
      </p>
      <ul className="wrap-anywhere list-disc space-y-1 pl-5 font-mono text-code">
        {[...lines].map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </div>
  );
}

interface RowsProps<Item> {
  readonly title: string;
  readonly noun: string;
  readonly about: string;
  readonly items: readonly Item[];
  readonly blank: NoInfer<Item>;
  readonly problemOf: (item: Item) => string | undefined;
  readonly onChange: (items: readonly Item[]) => void;
  readonly children: (item: Item, onChange: (item: Item) => void) => ReactNode;
}

function Rows<Item>({ title, noun, about, items, blank, problemOf, onChange, children }: RowsProps<Item>): ReactNode {
  return (
    <div className="space-y-2">
      <div>
        <h4 className="font-semibold">{title}</h4>
        <p className="text-xs text-muted">{about}</p>
      </div>
      {items.map((item, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a row has no state of its own
        <fieldset key={index} aria-label={`${noun} ${index + 1}`} className="flex min-w-0 gap-1">
          <div className="flex min-w-0 flex-1 flex-wrap items-center gap-1.5">
            {children(item, (changed) => onChange(items.with(index, changed)))}
            {problemOf(item) && <p className="w-full text-xs text-danger">{problemOf(item)}</p>}
          </div>
          <IconButton
            icon={X}
            label={`Remove ${noun} ${index + 1}`}
            onClick={() => onChange(items.toSpliced(index, 1))}
          />
        </fieldset>
      ))}
      <Button size="sm" icon={Plus} onClick={() => onChange([...items, blank])}>
        Add {noun}
      </Button>
    </div>
  );
}
