import { FileUp, FolderUp } from "lucide-react";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { pickedFiles } from "@/app/_lib/files";
import { formatMegabytes, plural } from "@/app/_lib/format";
import { Button } from "@/app/_ui/button";
import { cx } from "@/app/_ui/cx";
import { Field, Input, TextArea } from "@/app/_ui/field";
import { FileButton } from "@/app/_ui/file-button";
import type { ProjectCreation } from "./use-create-project";

interface FormProps {
  readonly creation: ProjectCreation;
}

export interface UploadLimits {
  readonly uploadBytes: number;
  readonly files: number;
}

export function DropZone({
  creation,
  hovering,
  limits,
}: FormProps & { hovering: boolean; limits: UploadLimits }): ReactNode {
  const onFiles = (files: File[]): void => creation.fromFiles(pickedFiles(files));
  return (
    <div
      className={cx(
        "flex flex-1 flex-col items-center justify-center gap-1 rounded-lg border border-dashed p-5 text-center transition-colors",
        hovering ? "border-accent bg-accent-wash" : "border-edge bg-canvas/50",
      )}
    >
      <p className="text-base font-semibold">{hovering ? "Let go to upload" : "Drop WSDL and XSD files here"}</p>
      <p className="text-muted">A folder, a zip, TypeScript or an exported project works too.</p>
      <p className="text-muted">
        Up to {formatMegabytes(limits.uploadBytes)} and {plural(limits.files, "file")}.
      </p>
      <div className="mt-4 flex flex-wrap justify-center gap-2">
        <FileButton label="Choose files" pick="files" variant="primary" size="lg" icon={FileUp} onFiles={onFiles} />
        <FileButton label="Choose a folder" pick="folder" size="lg" icon={FolderUp} onFiles={onFiles} />
      </div>
    </div>
  );
}

export function PasteForm({ creation }: FormProps): ReactNode {
  const [text, setText] = useState("");
  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    creation.from({ text });
  }
  return (
    <form onSubmit={submit} className="flex flex-1 flex-col gap-3">
      <TextArea
        aria-label="WSDL or XSD text"
        required
        placeholder={'<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" …'}
        value={text}
        onChange={(event) => setText(event.target.value)}
        className="flex-1 resize-none"
      />
      <Button type="submit" variant="primary" className="self-end">
        Create project
      </Button>
    </form>
  );
}

export function UrlForm({ creation }: FormProps): ReactNode {
  const [url, setUrl] = useState("");
  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    creation.from({ url: url.trim() });
  }
  return (
    <form onSubmit={submit} className="flex flex-1 flex-col justify-center gap-3 sm:px-6">
      <Field label="Address of the WSDL or XSD">
        {(id) => (
          <div className="flex gap-2">
            <Input
              id={id}
              type="url"
              required
              placeholder="https://example.com/service?wsdl"
              value={url}
              onChange={(event) => setUrl(event.target.value)}
              className="flex-1 font-mono text-code"
            />
            <Button type="submit" variant="primary">
              Fetch
            </Button>
          </div>
        )}
      </Field>
      <p className="text-muted">The server fetches it, follows its imports and keeps a copy of each file.</p>
    </form>
  );
}
