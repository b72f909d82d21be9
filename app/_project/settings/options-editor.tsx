import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { useStored } from "@/app/_lib/use-stored";
import { Badge } from "@/app/_ui/badge";
import { Button } from "@/app/_ui/button";
import { CodeEditor } from "@/app/_ui/code/code-editor";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Segmented } from "@/app/_ui/segmented";
import { Split } from "@/app/_ui/split";
import { Toolbar } from "@/app/_ui/toolbar";
import type { OptionsView } from "@/lib/server/api/options";
import { ConflictNotice } from "../conflict-notice";
import { useProject } from "../context";
import { IssueList } from "../issue-list";
import { draftText, parseDraft } from "./draft";
import { OptionsForm } from "./options-form";
import { PreviewPane } from "./preview-pane";
import { usePreview } from "./use-preview";

const EDITORS = [
  { value: "form", label: "Form" },
  { value: "json", label: "JSON" },
] as const;

/** What is typed and not saved yet, with the version that it started from. It survives a reload. */
type Unsaved = Pick<OptionsView, "version"> & { readonly text: string };

export function OptionsEditor({ loaded }: { loaded: OptionsView }): ReactNode {
  const { project, base } = useProject();
  const router = useRouter();
  const [known, setKnown] = useState(loaded);
  const saved = known.version > loaded.version ? known : loaded;
  const [stored, store] = useStored("session", `options:${project.id}`);
  const unsaved: Unsaved | undefined = stored === undefined ? undefined : JSON.parse(stored);
  const { text, version } = unsaved ?? { text: draftText(saved.options), version: saved.version };
  const edit = (next: string, from = version): void =>
    store(next === draftText(saved.options) ? undefined : JSON.stringify({ text: next, version: from }));
  const draft = parseDraft(text);
  const [editor, setEditor] = useState<"form" | "json">("form");
  const [path, setPath] = useState<string>();
  const preview = usePreview(typeof draft === "string" ? undefined : JSON.stringify(draft), path);
  const failure = typeof draft === "string" ? draft : preview.error?.message;
  const issues = preview.error?.problem?.issues ?? (failure ? [{ path: "", message: failure }] : []);
  const saving = useAction();
  const isBehind = unsaved !== undefined && version !== saved.version;

  async function save(): Promise<void> {
    try {
      setKnown(await api<OptionsView>(`${base}/options`, { method: "PUT", json: { options: draft, version } }));
      store(undefined);
    } catch (error) {
      const latest = await api<OptionsView>(`${base}/options`);
      if (latest.version === version) throw error;
      setKnown(latest);
    }
    router.refresh();
  }

  const actions = unsaved ? (
    <>
      <Button size="sm" variant="ghost" onClick={() => store(undefined)}>
        Discard
      </Button>
      <Button
        size="sm"
        variant="primary"
        busy={saving.busy}
        disabled={issues.length > 0 || isBehind}
        onClick={() => saving.run(save)}
      >
        Save
      </Button>
    </>
  ) : (
    saved.version > 0 && (
      <Badge role="status" tone="success">
        Saved
      </Badge>
    )
  );
  const options = (
    <>
      <Toolbar actions={actions}>
        <h1 className="font-semibold">Binding options</h1>
        <Segmented
          label="Editor"
          options={EDITORS}
          value={typeof draft === "string" ? "json" : editor}
          onChange={setEditor}
        />
      </Toolbar>
      <p className="border-b px-4 py-2 text-xs text-muted">
        They shape Types and the download. The XML stays the same, and so do calls, scripts, mocks and checks.
      </p>
      {isBehind && (
        <ConflictNotice
          title="Someone else has changed the options"
          compares={false}
          onKeepMine={() => edit(text, saved.version)}
          onTakeTheirs={() => store(undefined)}
        />
      )}
      {editor === "json" || typeof draft === "string" ? (
        <CodeEditor
          label="Options as JSON"
          language="json"
          value={text}
          onChange={(next) => {
            setEditor("json");
            edit(next);
          }}
        />
      ) : (
        <OptionsForm draft={draft} onChange={(next) => edit(draftText(next))} />
      )}
      {issues.length > 0 && (
        <div role="alert" className="max-h-48 shrink-0 overflow-y-auto border-t">
          <IssueList issues={issues} />
        </div>
      )}
      {unsaved && issues.length === 0 && <ErrorNotice title="Not saved" error={saving.error} />}
    </>
  );
  const shown = <PreviewPane preview={preview} stale={issues.length > 0} onChoose={setPath} />;
  return <Split name="options and preview" initial={44} first={options} second={shown} />;
}
