"use client";

import { Download, ListChecks, Play, Plus, Square } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useShortcut } from "@/app/_lib/use-shortcut";
import { Button } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Loaded } from "@/app/_ui/loaded";
import { Progress } from "@/app/_ui/progress";
import { Split } from "@/app/_ui/split";
import { EmptyState } from "@/app/_ui/states";
import { Toolbar } from "@/app/_ui/toolbar";
import type { CheckView } from "@/lib/server/api/checks";
import { describeSummary } from "@/lib/tools/checks/describe";
import { summarise } from "@/lib/tools/checks/model";
import { useProject } from "../context";
import { EnvironmentPicker } from "../keep/environment-picker";
import { AddDialog } from "./add-dialog";
import { CheckList } from "./check-list";
import { CheckPane } from "./check-pane";
import { ExportDialog } from "./export-dialog";
import { type CheckStore, useChecks } from "./use-checks";
import { type Run, useRun } from "./use-run";

export function Checks(): ReactNode {
  const store = useChecks();
  return (
    <Loaded resource={store.list} what="the checks">
      {({ checks }) => <Bench checks={checks} store={store} />}
    </Loaded>
  );
}

function Bench({ checks, store }: { checks: readonly CheckView[]; store: CheckStore }): ReactNode {
  const canEdit = useProject().project.can.includes("edit");
  const [dialog, setDialog] = useState<"add" | "export">();
  const unsaved = Object.entries(store.drafts).filter(([id]) => canEdit && checks.some((check) => check.id === id));
  const run = useRun(async () => (unsaved.length > 0 ? store.save(Object.fromEntries(unsaved)) : undefined));
  useShortcut("Mod+Enter", () => checks.length > 0 && !run.busy && run.start());
  const chosenId = useSearchParams().get("check");
  const failed = run.busy ? undefined : checks.find(({ id }) => (run.results[id]?.status ?? "passed") !== "passed");
  const chosen = checks.find(({ id }) => id === chosenId) ?? failed ?? checks[0];
  const close = (): void => setDialog(undefined);
  const add = canEdit && (
    <Button icon={Plus} onClick={() => setDialog("add")}>
      Add checks
    </Button>
  );
  const actions = (
    <>
      {add}
      <Button icon={Download} onClick={() => setDialog("export")}>
        Export
      </Button>
      <EnvironmentPicker />
      <Button variant="primary" icon={run.busy ? Square : Play} onClick={() => (run.busy ? run.cancel() : run.start())}>
        {run.busy ? "Cancel" : unsaved.length > 0 ? "Save and run" : "Run all"}
      </Button>
    </>
  );
  return (
    <>
      {chosen ? (
        <>
          <Toolbar actions={actions}>
            <h2 className="font-semibold">Checks</h2>
            <p role="status" className="min-w-0 truncate text-muted">
              {!run.busy && run.ids.length > 0 && summaryOf(run)}
            </p>
          </Toolbar>
          <RunState run={run} />
          <Split
            name="the list of checks"
            initial={32}
            first={<CheckList checks={checks} chosen={chosen.id} run={run} store={store} />}
            second={<CheckPane key={chosen.id} check={chosen} run={run} store={store} />}
          />
        </>
      ) : (
        <EmptyState icon={ListChecks} title="No checks yet" action={add}>
          A check is a saved request with assertions on its reply. Checks run in order, here or in CI, and each can pass
          values on to the next.
        </EmptyState>
      )}
      {dialog === "add" && <AddDialog checks={checks} store={store} onClose={close} />}
      {dialog === "export" && <ExportDialog hasUnsaved={unsaved.length > 0} onClose={close} />}
    </>
  );
}

function summaryOf({ ids, results, environment }: Run): string {
  const done = Object.values(results);
  const stopped = done.length < ids.length ? `Stopped after ${done.length} of ${ids.length}: ` : "";
  return `${stopped}${describeSummary(summarise(done))}${environment === undefined ? "" : ` in ${environment}`}`;
}

function RunState({ run: { busy, error, ids, results } }: { run: Run }): ReactNode {
  if (!busy && !error) return null;
  const done = Object.keys(results).length;
  const label = ids.length > 0 ? `Running ${Math.min(done + 1, ids.length)} of ${ids.length}` : "Starting";
  return (
    <div className="shrink-0 border-b px-4 py-3">
      {busy && <Progress label={label} fraction={ids.length > 0 ? done / ids.length : undefined} />}
      <ErrorNotice title="The checks were not run to the end" error={error} />
    </div>
  );
}
