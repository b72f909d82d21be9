import { FileUp } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { type ApiError, api, withQuery } from "@/app/_lib/api";
import { localName } from "@/app/_lib/format";
import { formatJson } from "@/app/_lib/json-text";
import { useAction } from "@/app/_lib/use-action";
import { useFileDrop } from "@/app/_lib/use-file-drop";
import { useStored } from "@/app/_lib/use-stored";
import { Badge } from "@/app/_ui/badge";
import { CodeEditor } from "@/app/_ui/code/code-editor";
import type { Marker, Place } from "@/app/_ui/code/types";
import { FileButton } from "@/app/_ui/file-button";
import { Notice } from "@/app/_ui/notice";
import { Split } from "@/app/_ui/split";
import { Toolbar } from "@/app/_ui/toolbar";
import { decodeXmlBytes } from "@/lib/runtime/xml/charset";
import type { ElementSample } from "@/lib/server/api/views";
import { useProject } from "../context";
import { SampleButtons } from "../sample-buttons";
import { formOf } from "./check-document";
import { useVerdict } from "./use-verdict";
import { VerdictPane } from "./verdict-pane";

interface DocumentBenchProps {
  /** Whose samples it offers. Each element has a draft of its own. */
  readonly element?: string;
  readonly initial: string;
  readonly sampleError?: ApiError | undefined;
}

export function DocumentBench({ element, initial, sampleError }: DocumentBenchProps): ReactNode {
  const { project, base } = useProject();
  const [text = initial, setText] = useStored("session", `document:${project.id}:${element ?? ""}`);
  const [reveal, setReveal] = useState<Place>();
  const live = useVerdict(text);
  const loading = useAction();
  const form = formOf(text);
  const failure = loading.error ?? (text === "" ? sampleError : undefined);
  const markers = useMemo(
    () =>
      live.verdict?.issues.flatMap(({ line, column, message }): Marker[] =>
        line ? [{ line, column, message, severity: "error" }] : [],
      ),
    [live.verdict],
  );

  async function open(file: File | undefined): Promise<void> {
    if (file) setText(decodeXmlBytes(new Uint8Array(await file.arrayBuffer())).text);
  }
  const hovering = useFileDrop((files) => loading.run(async () => open((await files)[0]?.file)));

  async function loadSample(full: boolean, signal: AbortSignal): Promise<void> {
    const { xml, ...document } = await api<ElementSample>(withQuery(`${base}/sample`, { element, full }), { signal });
    setText(form === "xml" ? xml : formatJson(document));
  }

  const editor = (
    <>
      <Toolbar
        actions={
          <FileButton
            label="Open a file"
            pick="file"
            variant="ghost"
            size="sm"
            icon={FileUp}
            onFiles={([file]) => loading.run(() => open(file))}
          />
        }
      >
        <h2 className="truncate font-semibold">{element ? localName(element) : "Your document"}</h2>
        {text.trim() !== "" && <Badge>{form.toUpperCase()}</Badge>}
        {hovering && <Badge tone="success">Let go to open it</Badge>}
      </Toolbar>
      {failure && (
        <Notice tone="warning" title="Nothing was loaded" className="m-2">
          {failure.message}
        </Notice>
      )}
      <CodeEditor
        label="Document"
        value={text}
        language={form}
        markers={markers}
        reveal={reveal}
        placeholder="Paste XML, a SOAP envelope or JSON"
        onChange={setText}
      />
      {element && <SampleButtons onLoad={(full) => loading.run((signal) => loadSample(full, signal))} />}
    </>
  );
  const verdict = <VerdictPane live={live} empty={text.trim() === ""} onReveal={setReveal} onEdit={setText} />;
  return <Split name="the document" initial={52} first={editor} second={verdict} />;
}
