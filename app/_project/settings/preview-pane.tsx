import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { CodeView } from "@/app/_ui/code/code-view";
import { languageOf } from "@/app/_ui/code/types";
import { Select } from "@/app/_ui/field";
import { LoadingState } from "@/app/_ui/states";
import { Toolbar } from "@/app/_ui/toolbar";
import type { Preview } from "./use-preview";

interface PreviewPaneProps {
  readonly preview: Preview;
  /** The options have a problem, so what is shown is from before. */
  readonly stale: boolean;
  readonly onChoose: (path: string) => void;
}

export function PreviewPane({ preview: { data, busy }, stale, onChoose }: PreviewPaneProps): ReactNode {
  if (!data) {
    if (busy) return <LoadingState label="Generating the preview…" />;
    return <p className="m-auto p-6 text-muted">The preview appears once the options are mended.</p>;
  }
  const { path, text } = data.file;
  const status = busy ? (
    <Badge role="status">
      <LoaderCircle aria-hidden className="size-3 animate-spin" />
      Generating…
    </Badge>
  ) : (
    stale && <Badge tone="warning">From before the problem</Badge>
  );
  return (
    <>
      <Toolbar actions={status}>
        <h2 className="font-semibold">Preview</h2>
        <Select aria-label="File to preview" value={path} onChange={(event) => onChoose(event.target.value)}>
          {data.paths.map((candidate) => (
            <option key={candidate}>{candidate}</option>
          ))}
        </Select>
      </Toolbar>
      <CodeView key={path} label="Preview of the bindings" value={text} language={languageOf(path)} />
    </>
  );
}
