import { useRouter } from "next/navigation";
import { useState, useTransition } from "react";
import { API, type ApiError, api, upload } from "@/app/_lib/api";
import { filesForm, type PickedFile } from "@/app/_lib/files";
import { plural } from "@/app/_lib/format";
import { projectRoutes } from "@/app/_lib/routes";
import { useAction } from "@/app/_lib/use-action";
import type { CreatedProject, CreateProjectRequest } from "@/lib/server/api/views";

interface Step {
  readonly label: string;
  readonly fraction?: number;
}

export interface ProjectCreation {
  /** Set while a project is being made. */
  readonly step: Step | undefined;
  readonly error: ApiError | undefined;
  fromFiles(files: PickedFile[] | Promise<PickedFile[]>): void;
  from(request: CreateProjectRequest): void;
}

const COMPILING: Step = { label: "Reading the contract and generating types…" };

/** Makes a project, then opens it. */
export function useCreateProject(): ProjectCreation {
  const router = useRouter();
  const action = useAction();
  const [step, setStep] = useState(COMPILING);
  const [opening, startOpening] = useTransition();
  const busy = action.busy || opening;

  function create(first: Step, send: () => Promise<CreatedProject>): void {
    if (busy) return;
    setStep(first);
    void action.run(async (signal) => {
      const { id } = await send();
      if (signal.aborted) return;
      setStep({ label: "Opening the project…" });
      startOpening(() => router.push(projectRoutes(id).overview));
    });
  }

  async function sendFiles(files: PickedFile[]): Promise<CreatedProject> {
    if (files.length === 0) throw new Error("That folder has no files in it. Choose one with WSDL or XSD files.");
    const label = `Uploading ${plural(files.length, "file")}…`;
    return upload(`${API}/projects`, filesForm(files), (fraction) =>
      setStep(fraction < 1 ? { label, fraction } : COMPILING),
    );
  }

  return {
    step: busy ? step : undefined,
    error: action.error,
    fromFiles: (files) => create({ label: "Uploading…", fraction: 0 }, async () => sendFiles(await files)),
    from: (json) =>
      create("url" in json ? { label: "Fetching the contract and its imports…" } : COMPILING, () =>
        api(`${API}/projects`, { json }),
      ),
  };
}
