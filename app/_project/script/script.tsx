"use client";

import { Play, Square } from "lucide-react";
import { type ReactNode, useState } from "react";
import { plural } from "@/app/_lib/format";
import { useAction } from "@/app/_lib/use-action";
import { useResource } from "@/app/_lib/use-resource";
import { useShortcut } from "@/app/_lib/use-shortcut";
import { Badge } from "@/app/_ui/badge";
import { Button } from "@/app/_ui/button";
import { CodeEditor } from "@/app/_ui/code/code-editor";
import type { Place } from "@/app/_ui/code/types";
import { Drawer } from "@/app/_ui/drawer";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Loaded } from "@/app/_ui/loaded";
import { Split } from "@/app/_ui/split";
import { Toolbar } from "@/app/_ui/toolbar";
import type { ExampleScript, ScriptView } from "@/lib/server/api/scripts";
import { WorkspaceBadge } from "../code/workspace-badge";
import { ConflictNotice } from "../conflict-notice";
import { useProject } from "../context";
import { OutputPane } from "./output-pane";
import { ScriptActions } from "./script-actions";
import { useRun } from "./use-run";
import { useScriptDraft } from "./use-script-draft";
import { useChosenScript } from "./use-scripts";
import { SCRIPT_PATH, useTypeErrors } from "./use-type-errors";

export function Script(): ReactNode {
  const { base } = useProject();
  const id = useChosenScript();
  const url = id === undefined ? `${base}/example-script` : `${base}/scripts/${encodeURIComponent(id)}`;
  return <LoadedScript key={url} url={url} />;
}

function LoadedScript({ url }: { url: string }): ReactNode {
  const script = useResource<ScriptView | ExampleScript>(url);
  return (
    <Loaded resource={script} what="the script">
      {(loaded) => <ScriptBench loaded={loaded} />}
    </Loaded>
  );
}

function ScriptBench({ loaded }: { loaded: ScriptView | ExampleScript }): ReactNode {
  const draft = useScriptDraft(loaded);
  const { saved, text, isInConflict } = draft;
  const run = useRun();
  const saving = useAction();
  const { markers, busy, error } = useTypeErrors(text);
  const [reveal, setReveal] = useState<Place>();
  const isRunning = run.status === "running";
  useShortcut("Mod+Enter", () => run.start(text));

  const actions = (
    <>
      <ScriptActions draft={draft} saving={saving} />
      <Button
        variant={isRunning ? "danger" : "primary"}
        size="sm"
        icon={isRunning ? Square : Play}
        onClick={() => (isRunning ? run.stop() : run.start(text))}
      >
        {isRunning ? "Stop" : "Run"}
      </Button>
    </>
  );
  const editor = (
    <>
      <Toolbar actions={actions}>
        <h2 className="truncate font-medium">{saved?.name ?? "Scratch"}</h2>
        {saved && draft.isChanged && <Badge tone="warning">Unsaved</Badge>}
        <WorkspaceBadge busy={busy} error={error} />
        {markers?.length === 0 && <Badge tone="success">No type errors</Badge>}
      </Toolbar>
      {isInConflict && (
        <ConflictNotice
          title="Someone else saved this script meanwhile"
          compares
          onKeepMine={draft.keepMine}
          onTakeTheirs={draft.revert}
        />
      )}
      {saving.error && saving.error.problem?.code !== "conflict" && (
        <div className="p-2">
          <ErrorNotice title="The script was not saved" error={saving.error} />
        </div>
      )}
      <CodeEditor
        label="Script"
        language="typescript"
        path={SCRIPT_PATH}
        value={text}
        other={isInConflict && saved ? { label: "Their version", value: saved.text } : undefined}
        markers={markers}
        reveal={reveal}
        indents
        onChange={draft.edit}
      />
      {markers && markers.length > 0 && (
        <Drawer title={plural(markers.length, "type error")}>
          <ul aria-label="Type errors" className="divide-y">
            {markers.slice(0, 100).map(({ line, column, message }) => (
              <li key={`${line}:${column}:${message}`} className="flex items-start gap-3 px-4 py-2">
                <button
                  type="button"
                  className="link shrink-0 font-mono text-code"
                  onClick={() => setReveal({ line, column })}
                >
                  {`${line}:${column}`}
                </button>
                <p className="wrap-anywhere min-w-0 whitespace-pre-wrap">{message}</p>
              </li>
            ))}
          </ul>
        </Drawer>
      )}
    </>
  );
  return <Split name="the script" initial={58} first={editor} second={<OutputPane run={run} onReveal={setReveal} />} />;
}
