import { type ReactNode, useState } from "react";
import { encodePath } from "@/app/_lib/api";
import { CodeView } from "@/app/_ui/code/code-view";
import { Find } from "@/app/_ui/code/find";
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

/** One uploaded or generated file, read-only. Give it the path as its key. */
export function FilePane({ from, path, place, markers, actions }: FilePaneProps): ReactNode {
  const file = useDerived<FileText>(`/${from}/${encodePath(path)}`);
  const [found, setFound] = useState<{ place: Place; since: Place | undefined }>();
  // A search holds until the address names another place.
  const reveal = found && found.since === place ? found.place : place;
  const tools = file.data && (
    <>
      <Find text={file.data.text} onFound={(hit) => setFound({ place: hit, since: place })} />
      <CopyButton text={file.data.text} what="the file" />
    </>
  );
  return (
    <>
      <Toolbar
        actions={
          <>
            {tools}
            {actions}
          </>
        }
      >
        <h2 className="truncate font-mono text-code font-medium">{path}</h2>
      </Toolbar>
      <Loaded resource={file} what="the file">
        {({ text }) => (
          <CodeView label={path} value={text} language={languageOf(path)} markers={markers} reveal={reveal} />
        )}
      </Loaded>
    </>
  );
}
