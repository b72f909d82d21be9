import type { LucideIcon } from "lucide-react";
import { Search } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import type { MountedEditor } from "@/app/_editor/mount";
import type { Resource } from "@/app/_lib/use-resource";
import { Button } from "@/app/_ui/button";
import { CodeEditor } from "@/app/_ui/code/code-editor";
import { Find } from "@/app/_ui/code/find";
import { useEditorModule } from "@/app/_ui/code/load-editor";
import type { EditorProps } from "@/app/_ui/code/monaco-editor";
import { languageOf, type Place } from "@/app/_ui/code/types";
import { CopyButton } from "@/app/_ui/copy-button";
import { Loaded } from "@/app/_ui/loaded";
import { Toolbar } from "@/app/_ui/toolbar";

interface FilePaneProps extends Pick<EditorProps, "markers" | "onChange" | "other"> {
  readonly path: string;
  readonly file: Resource<{ readonly text: string }>;
  readonly place: Place | undefined;
  /** From the cursor to the other side: the schema, or the TypeScript. */
  readonly jump?: { readonly label: string; readonly icon: LucideIcon; run(cursor: Place): void } | undefined;
  readonly status?: ReactNode;
  readonly actions?: ReactNode;
  /** Between the toolbar and the text. */
  readonly children?: ReactNode;
}

/** One uploaded or generated file. Give it the path as its key. */
export function FilePane({ path, file, place, jump, status, actions, children, ...editing }: FilePaneProps): ReactNode {
  // Loading Monaco blocks the page for a while, so the plain text comes first.
  const hasMonaco = useEditorModule(Boolean(file.data)) !== null;
  const editor = useRef<MountedEditor>(undefined);
  const cursor = useRef<Place>(undefined);
  const [found, setFound] = useState<{ place: Place; since: Place | undefined }>();
  // A search holds until the address names another place.
  const reveal = found && found.since === place ? found.place : place;
  const language = languageOf(path);
  const go = jump && { label: jump.label, run: () => jump.run(cursor.current ?? reveal ?? { line: 1 }) };
  const tools = file.data && (
    <>
      {jump && (
        <Button variant="ghost" size="sm" icon={jump.icon} title="From the cursor (Alt+Enter)" onClick={go?.run}>
          {jump.label}
        </Button>
      )}
      {hasMonaco ? (
        <Button variant="ghost" size="sm" icon={Search} onClick={() => editor.current?.find()}>
          Find
        </Button>
      ) : (
        <Find text={file.data.text} onFound={(hit) => setFound({ place: hit, since: place })} />
      )}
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
        {status}
      </Toolbar>
      {children}
      <Loaded resource={file} what="the file">
        {({ text }) => (
          <CodeEditor
            {...editing}
            ref={editor}
            label={path}
            value={text}
            language={language}
            path={language === "typescript" && !editing.onChange ? path : undefined}
            indents={editing.onChange !== undefined}
            reveal={reveal}
            jump={go}
            onCursor={(at) => {
              cursor.current = at;
            }}
          />
        )}
      </Loaded>
    </>
  );
}
