"use client";

import { ArrowRight } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useFileDrop } from "@/app/_lib/use-file-drop";
import { cx } from "@/app/_ui/cx";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Progress } from "@/app/_ui/progress";
import { Segmented } from "@/app/_ui/segmented";
import type { ExampleList } from "@/lib/server/api/views";
import { DropZone, PasteForm, type UploadLimits, UrlForm } from "./start-forms";
import { TypeScriptForm } from "./typescript-form";
import { useCreateProject } from "./use-create-project";

const WAYS = [
  { value: "files", label: "Files" },
  { value: "paste", label: "Paste" },
  { value: "url", label: "URL" },
  { value: "typescript", label: "TypeScript" },
] as const;

type Way = (typeof WAYS)[number]["value"];

/** Every way to start a project. */
export function Start({ examples, limits }: ExampleList & { limits: UploadLimits }): ReactNode {
  const creation = useCreateProject();
  const hovering = useFileDrop(creation.fromFiles);
  const [way, setWay] = useState<Way>("files");
  const card = useRef<HTMLElement>(null);
  const busy = creation.step !== undefined;
  useEffect(() => {
    // On a phone, the examples are below the progress bar.
    if (busy) card.current?.scrollIntoView({ block: "nearest" });
  }, [busy]);

  const forms: Record<Way, ReactNode> = {
    files: <DropZone creation={creation} hovering={hovering} limits={limits} />,
    paste: <PasteForm creation={creation} />,
    url: <UrlForm creation={creation} />,
    typescript: <TypeScriptForm creation={creation} />,
  };
  return (
    <div className="grid items-start gap-6 md:grid-cols-[minmax(0,1fr)_19rem]">
      <section
        ref={card}
        aria-labelledby="new-project"
        className="min-w-0 space-y-3 rounded-xl border bg-panel p-4 shadow-xs"
      >
        <div className="flex flex-wrap items-center justify-between gap-2">
          <h2 id="new-project" className="text-base font-semibold">
            New project
          </h2>
          <Segmented label="Where the contract comes from" options={WAYS} value={way} onChange={setWay} />
        </div>
        <div className="relative">
          {WAYS.map(({ value }) => (
            // All stay mounted, so that what was typed is still there after a failure or a look at another.
            <div
              key={value}
              hidden={value !== (hovering ? "files" : way)}
              className={cx("flex min-h-56 flex-col", busy && "invisible")}
            >
              {forms[value]}
            </div>
          ))}
          {creation.step && (
            <div className="absolute inset-0 mx-auto flex max-w-sm items-center">
              <Progress {...creation.step} />
            </div>
          )}
        </div>
        <ErrorNotice title="No project was made" error={creation.error} />
      </section>
      <section aria-labelledby="examples" className="space-y-2">
        <h2 id="examples" className="eyebrow">
          Or open an example
        </h2>
        {examples.map(({ id, name, description }) => (
          <button
            key={id}
            type="button"
            disabled={busy}
            onClick={() => creation.from({ example: id })}
            className="group block w-full rounded-lg border bg-panel px-3.5 py-2.5 text-left transition-colors hover:border-accent disabled:opacity-55"
          >
            <span className="flex items-center justify-between font-semibold">
              {name}
              <ArrowRight aria-hidden className="size-4 text-muted group-hover:text-accent" />
            </span>
            <span className="mt-0.5 block text-muted">{description}</span>
          </button>
        ))}
      </section>
    </div>
  );
}
