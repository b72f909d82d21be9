import { FolderUp, RefreshCw, Upload } from "lucide-react";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { api, upload } from "@/app/_lib/api";
import { filesForm, type PickedFile, pickedFiles } from "@/app/_lib/files";
import { useFileDrop } from "@/app/_lib/use-file-drop";
import { useResource } from "@/app/_lib/use-resource";
import { Button } from "@/app/_ui/button";
import { cx } from "@/app/_ui/cx";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Input } from "@/app/_ui/field";
import { FileButton } from "@/app/_ui/file-button";
import { Notice } from "@/app/_ui/notice";
import { Progress } from "@/app/_ui/progress";
import type { RevisionList } from "@/lib/server/api/versions";
import { useProject } from "../context";
import { useNewRevision } from "./use-new-revision";

/** Brings in the next version: from files, picked or dropped, or from a URL. */
export function NewRevisionBar(): ReactNode {
  const { base } = useProject();
  const revision = useNewRevision();
  const stored = useResource<RevisionList>(`${base}/revisions`).data?.sourceUrl;
  const [typed, setTyped] = useState<string>();
  const url = typed ?? stored ?? "";
  const send = (files: PickedFile[] | Promise<PickedFile[]>): Promise<void> =>
    revision.make(async () => upload(`${base}/revisions/upload`, filesForm(await files), () => {}));
  const hovering = useFileDrop(send);

  function refresh(event: SyntheticEvent): void {
    event.preventDefault();
    void revision.make(() => api(`${base}/revisions/refresh`, { json: { url } }));
  }

  const picker = { disabled: revision.busy, onFiles: (files: File[]) => send(pickedFiles(files)) };
  return (
    <section
      aria-label="New revision"
      className={cx("shrink-0 space-y-2 border-b px-4 py-3", hovering && "bg-accent-wash")}
    >
      <div className="flex flex-wrap items-center gap-2">
        <FileButton label="Upload a new version" pick="files" icon={Upload} variant="primary" {...picker} />
        <FileButton label="Upload a folder" pick="folder" icon={FolderUp} {...picker} />
        <form onSubmit={refresh} className="flex min-w-64 flex-1 gap-2">
          <Input
            type="url"
            required
            aria-label="The contract's URL"
            placeholder="https://example.com/service?wsdl"
            className="flex-1"
            value={url}
            onChange={(event) => setTyped(event.target.value)}
          />
          <Button type="submit" icon={RefreshCw} disabled={revision.busy}>
            Refresh
          </Button>
        </form>
      </div>
      {revision.busy && <Progress label="Reading the new version…" />}
      {revision.result?.changed === false && (
        <Notice tone="success" title="Up to date">
          The files are the same as those of revision {revision.result.revision}, so no revision was made.
        </Notice>
      )}
      <ErrorNotice title="No revision was made" error={revision.error} />
    </section>
  );
}
