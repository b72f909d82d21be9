import { Paperclip, X } from "lucide-react";
import type { ReactNode } from "react";
import { formatBytes } from "@/app/_lib/format";
import { useAction } from "@/app/_lib/use-action";
import { IconButton } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Input } from "@/app/_ui/field";
import { FileButton } from "@/app/_ui/file-button";
import type { DraftState } from "./draft/use-draft";
import { base64Of } from "./read-file";

/** Files that travel beside the envelope. */
export function Attachments({ draft: { attachments }, edit }: Pick<DraftState, "draft" | "edit">): ReactNode {
  const reading = useAction();
  const add = (files: File[]): Promise<void> =>
    reading.run(async () => {
      for (const file of files) {
        const contentId = file.name.replace(/[^\w.-]+/g, "-");
        const part = { contentId, contentType: file.type || "application/octet-stream", data: await base64Of(file) };
        edit((draft) => ({ attachments: [...draft.attachments, part] }));
      }
    });
  return (
    <div className="space-y-2">
      <p className="text-xs text-muted">Further MIME parts. A swaRef field names one as cid: and its content ID.</p>
      {[...attachments.entries()].map(([index, part]) => (
        <div key={index} className="flex items-center gap-1.5">
          {(["contentId", "contentType"] as const).map((key) => (
            <Input
              key={key}
              aria-label={`${key === "contentId" ? "Content ID" : "Content type"} of attachment ${index + 1}`}
              value={part[key]}
              onChange={({ target }) =>
                edit(() => ({ attachments: attachments.with(index, { ...part, [key]: target.value }) }))
              }
              className="flex-1 basis-0 font-mono text-code"
            />
          ))}
          <span className="text-xs text-muted">
            {formatBytes(Math.floor((part.data.replace(/=+$/, "").length * 3) / 4))}
          </span>
          <IconButton
            icon={X}
            label={`Remove attachment ${index + 1}`}
            onClick={() => edit(() => ({ attachments: attachments.toSpliced(index, 1) }))}
          />
        </div>
      ))}
      <ErrorNotice title="The file was not attached" error={reading.error} />
      <FileButton
        label="Attach files"
        pick="files"
        size="sm"
        icon={Paperclip}
        busy={reading.busy}
        onFiles={(files) => void add(files)}
      />
    </div>
  );
}
