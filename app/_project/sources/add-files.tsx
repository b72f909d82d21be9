import { FilePlus2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState, useTransition } from "react";
import { upload } from "@/app/_lib/api";
import { filesForm, pickedFiles } from "@/app/_lib/files";
import { useAction } from "@/app/_lib/use-action";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { FileButton } from "@/app/_ui/file-button";
import { Progress } from "@/app/_ui/progress";
import { useProject } from "../context";

/** Adds files to the project. With `wanted`, one file is stored under that path, whatever it is called on disk. */
export function AddFiles({ wanted }: { wanted?: string }): ReactNode {
  const { project, base } = useProject();
  const router = useRouter();
  const action = useAction();
  const [fraction, setFraction] = useState(0);
  const [refreshing, startRefresh] = useTransition();

  async function add(files: File[]): Promise<void> {
    const form = filesForm(pickedFiles(files));
    if (wanted && files.length === 1 && !/\.zip$/i.test(files[0]?.name ?? "")) form.set("path", wanted);
    setFraction(0);
    await upload(`${base}/files`, form, setFraction);
    startRefresh(() => router.refresh());
  }

  if (!project.can.includes("edit")) {
    return wanted && <p className="text-xs text-muted">Fork the project to add this file to a copy of your own.</p>;
  }
  if (action.busy || refreshing) {
    return fraction < 1 ? <Progress label="Uploading…" fraction={fraction} /> : <Progress label="Generating types…" />;
  }
  return (
    <div className="flex flex-col gap-2">
      <FileButton
        label={wanted ? `Add ${wanted.slice(wanted.lastIndexOf("/") + 1)}` : "Add or replace files"}
        pick="files"
        icon={FilePlus2}
        variant={wanted ? "primary" : "secondary"}
        size={wanted ? "sm" : "md"}
        className={wanted && "self-start"}
        onFiles={(files) => action.run(() => add(files))}
      />
      <ErrorNotice title="Nothing was added" error={action.error} />
    </div>
  );
}
