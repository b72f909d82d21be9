import type { ReactNode } from "react";
import { encodePath } from "@/app/_lib/api";
import { CodeView } from "@/app/_ui/code/code-view";
import { languageOf, type Marker, type Place } from "@/app/_ui/code/types";
import { CopyButton } from "@/app/_ui/copy-button";
import { Loaded } from "@/app/_ui/loaded";
import { Toolbar } from "@/app/_ui/toolbar";
import type { FileText } from "@/lib/server/api/views";
import { useDerived } from "./context";

interface FilePaneProps {
  /** The route that has the file. */
  readonly from: "files" | "generated";
  readonly path: string;
  readonly place: Place | undefined;
  readonly markers: readonly Marker[];
  readonly actions: ReactNode;
}

/** One uploaded or generated file, read-only. */
export function FilePane({ from, path, place, markers, actions }: FilePaneProps): ReactNode {
  const file = useDerived<FileText>(`/${from}/${encodePath(path)}`);
  const copy = file.data && <CopyButton text={file.data.text} what="the file" />;
  return (
    <>
      <Toolbar
        actions={
          <>
            {copy}
            {actions}
          </>
        }
      >
        <h2 className="truncate font-mono text-code font-medium">{path}</h2>
      </Toolbar>
      <Loaded resource={file} what="the file">
        {({ text }) => (
          <CodeView key={path} label={path} value={text} language={languageOf(path)} markers={markers} reveal={place} />
        )}
      </Loaded>
    </>
  );
}
