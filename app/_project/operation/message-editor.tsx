import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { plural } from "@/app/_lib/format";
import type { Resource } from "@/app/_lib/use-resource";
import { Button } from "@/app/_ui/button";
import { CodeEditor } from "@/app/_ui/code/code-editor";
import { CodeView } from "@/app/_ui/code/code-view";
import { Loaded } from "@/app/_ui/loaded";
import { Notice } from "@/app/_ui/notice";
import { Segmented } from "@/app/_ui/segmented";
import { ErrorState, LoadingState } from "@/app/_ui/states";
import type { RequestForm } from "@/lib/server/api/form";
import type { Problem } from "./draft/problems";
import type { JsonPart } from "./draft/read";
import type { Editors } from "./draft/use-editors";
import { SchemaForm } from "./form/schema-form";
import { ProblemList } from "./problem-list";

export type Mode = "form" | "json" | "xml";

interface MessageEditorProps {
  readonly part: JsonPart;
  readonly mode: Mode;
  readonly form: Resource<RequestForm>;
  readonly editors: Editors;
  readonly variables: readonly string[];
  readonly reveal: Problem | undefined;
  /** Ways to start again. */
  readonly restart: ReactNode;
  readonly onShow: (part: JsonPart, mode: Mode, problem?: Problem) => void;
}

const MODES = [
  { value: "form", label: "Form" },
  { value: "json", label: "JSON" },
  { value: "xml", label: "XML" },
] as const;

/** The body or the SOAP headers, in the editor of one's choice. The XML is the whole envelope. */
export function MessageEditor(props: MessageEditorProps): ReactNode {
  const { part, mode, editors, restart, onShow } = props;
  const problems = editors.problems[mode === "xml" ? "xml" : part];
  const obstacle = obstacleOf(props);
  const { fresh, error } = editors.sync;
  const total =
    editors.source === "xml"
      ? editors.problems.xml.length
      : editors.problems.body.length + editors.problems.soapHeaders.length;
  return (
    <>
      <div className="flex min-h-10 shrink-0 flex-wrap items-center gap-1 border-b py-1 pr-1.5 pl-3">
        <Segmented label="Editor" options={MODES} value={mode} onChange={(next) => onShow(part, next)} />
        <p
          role="status"
          aria-busy={!fresh && !error && editors.content !== undefined}
          className={`flex-1 whitespace-nowrap px-1.5 text-xs ${total > 0 ? "text-danger" : "text-muted"}`}
        >
          {total > 0 ? plural(total, "problem") : error ? "Not checked" : editors.sync.answer && "Valid"}
        </p>
        <Button variant="ghost" size="sm" icon={Undo2} disabled={!editors.canUndo} onClick={editors.undo}>
          Undo
        </Button>
        {restart}
      </div>
      {obstacle && (
        <Notice tone="warning" title={obstacle.title} className="m-2 shrink-0">
          <p>
            {obstacle.problem?.message ?? "Such as an attribute on a header, or a reference."} Your text stays as it is
            until you choose.
          </p>
          <div className="flex flex-wrap gap-1.5 pt-1">
            <Button size="sm" onClick={() => onShow(obstacle.part, obstacle.mode, obstacle.problem)}>
              Go to the {obstacle.mode.toUpperCase()}
            </Button>
            <Button size="sm" onClick={editors.discard}>
              {obstacle.way}
            </Button>
          </div>
        </Notice>
      )}
      <Editor {...props} locked={obstacle !== undefined} />
      {!obstacle && (
        <ProblemList problems={problems} lines={mode !== "form"} onReveal={(problem) => onShow(part, mode, problem)} />
      )}
    </>
  );
}

interface Obstacle {
  readonly title: string;
  readonly way: string;
  readonly part: JsonPart;
  readonly mode: Mode;
  readonly problem: Problem | undefined;
}

/** Why an edit in this editor would lose something that was typed in another. */
function obstacleOf({ part, mode, editors }: MessageEditorProps): Obstacle | undefined {
  const { source, sync, json, problems } = editors;
  if (source === "xml") {
    if (mode === "xml" || !sync.fresh || sync.answer?.complete) return undefined;
    const [title, way] = sync.answer?.value
      ? ["The XML holds more than can be shown here", "Keep only what is shown"]
      : ["The XML cannot be read", "Discard the XML"];
    return { title, way, part, mode: "xml", problem: problems.xml[0] };
  }
  const needed: readonly JsonPart[] = mode === "xml" ? ["body", "soapHeaders"] : mode === "form" ? [part] : [];
  const broken = needed.find((other) => json[other].problem);
  return (
    broken && {
      title: "The JSON cannot be read",
      way: "Go back to the last that could",
      part: broken,
      mode: "json",
      problem: problems[broken][0],
    }
  );
}

function Editor({
  part,
  mode,
  form,
  editors,
  variables,
  reveal,
  locked,
}: MessageEditorProps & { locked: boolean }): ReactNode {
  const { source, sync, texts, json, problems } = editors;
  const follows = (source === "xml") !== (mode === "xml");
  if (follows && sync.error)
    return <ErrorState title="Could not convert the request" message={sync.error.message} onRetry={sync.retry} />;
  if (follows && !sync.fresh)
    return locked ? null : <LoadingState label={`Loading the ${mode === "form" ? mode : mode.toUpperCase()}…`} />;
  if (follows && source === "xml" && !sync.answer?.value) return null;
  if (mode !== "form") {
    const key = mode === "xml" ? "xml" : part;
    const label = { xml: "Request envelope", body: "Request body", soapHeaders: "SOAP headers as JSON" }[key];
    const code = { label, language: mode, value: texts[key] };
    if (locked) return <CodeView {...code} />;
    return (
      <CodeEditor
        key={key}
        {...code}
        markers={problems[key]}
        reveal={reveal}
        onChange={(text) => editors.type(key, text)}
      />
    );
  }
  const read = json[part];
  if (read.problem) return null;
  return (
    <Loaded resource={form} what="the form">
      {(data) => (
        <div tabIndex={locked ? 0 : undefined} className="ring-inside min-h-0 flex-1 overflow-y-auto">
          <fieldset
            disabled={locked}
            aria-label={part === "body" ? "Request form" : "SOAP headers form"}
            className="min-w-0"
          >
            <SchemaForm
              form={data}
              part={part}
              value={read.value}
              onUpdate={editors.updater(part)}
              problems={problems[part]}
              variables={variables}
              reveal={reveal}
            />
          </fieldset>
        </div>
      )}
    </Loaded>
  );
}
