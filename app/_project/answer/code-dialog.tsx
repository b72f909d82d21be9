import { type ReactNode, useEffect, useState } from "react";
import { api } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { CopyButton } from "@/app/_ui/copy-button";
import { Dialog } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Segmented } from "@/app/_ui/segmented";
import { LoadingState } from "@/app/_ui/states";
import type { CallCode, CallRequest } from "@/lib/server/api/calls";
import { useProject } from "../context";
import { LongText } from "./long-text";

const LANGUAGES = [
  { value: "typescript", label: "TypeScript" },
  { value: "curl", label: "curl" },
] as const;

export function CodeDialog({ request, onClose }: { request: CallRequest; onClose: () => void }): ReactNode {
  const { base, project } = useProject();
  const [language, setLanguage] = useState<keyof CallCode>("typescript");
  const { run, result, error } = useAction<CallCode>();
  useEffect(() => void run((signal) => api(`${base}/call/code`, { json: request, signal })), [run, base, request]);
  return (
    <Dialog title="Copy as code" description="Environment variables stand for your secrets." onClose={onClose}>
      <div className="flex items-center justify-between">
        <Segmented label="Language" options={LANGUAGES} value={language} onChange={setLanguage} />
        {result && <CopyButton text={result[language]} what="the code" />}
      </div>
      <ErrorNotice title="No code was made" error={error} />
      {language === "typescript" && project.optionsVersion > 0 && (
        <p className="text-xs text-muted">
          This has the default names and values. Binding options set in Settings are not applied.
        </p>
      )}
      {!error && (
        <div className="flex h-[min(20rem,45dvh)] flex-col overflow-hidden rounded-lg border">
          {result ? (
            <LongText label="Code" text={result[language]} language={language === "curl" ? "text" : language} />
          ) : (
            <LoadingState label="Writing the code…" />
          )}
        </div>
      )}
    </Dialog>
  );
}
