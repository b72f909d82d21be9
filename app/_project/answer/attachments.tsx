import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { formatBytes } from "@/app/_lib/format";
import { IconButton } from "@/app/_ui/button";
import type { JsonAttachment } from "@/lib/tools/call";
import { bytesOf, saveFile, sizeOfBase64 } from "./files";

function fileName({ contentId, contentType }: JsonAttachment): string {
  const subtype = /^\w+\/(pdf|png|jpeg|gif|tiff|zip|xml|json|csv|plain)\b/i.exec(contentType)?.[1]?.toLowerCase();
  return `${contentId.split("@")[0]?.replace(/\.\w{1,4}$/, "") || "attachment"}.${subtype === "plain" ? "txt" : (subtype ?? "bin")}`;
}

export function Attachments({ attachments }: { attachments: readonly JsonAttachment[] }): ReactNode {
  return (
    <ul aria-label="Attachments" className="divide-y">
      {[...attachments.entries()].map(([position, part]) => (
        <li key={position} className="flex items-center gap-3 py-1.5 pr-1.5 pl-4">
          <span className="wrap-anywhere min-w-0 flex-1">
            <span className="block font-mono text-code">{part.contentId}</span>
            <span className="text-xs text-muted">
              {part.contentType} · {formatBytes(sizeOfBase64(part.data))}
            </span>
          </span>
          <IconButton
            icon={Download}
            label={`Download ${part.contentId}`}
            onClick={() => saveFile(new File([bytesOf(part.data)], fileName(part)))}
          />
        </li>
      ))}
    </ul>
  );
}
