import { useRouter } from "next/navigation";
import { useEffect, useRef, useState } from "react";
import { api, toApiError } from "@/app/_lib/api";
import { useStored } from "@/app/_lib/use-stored";
import type { ScriptView } from "@/lib/server/api/scripts";
import { useProject } from "../context";
import { useScriptsVersion } from "./use-scripts";

export interface ScriptDraft {
  /** Undefined for the scratch script. */
  readonly saved: ScriptView | undefined;
  readonly text: string;
  readonly isChanged: boolean;
  /** Someone has saved another text since the draft was begun. */
  readonly isInConflict: boolean;
  edit(text: string): void;
  keepMine(): void;
  revert(): void;
  save(name?: string): Promise<void>;
  saveAsNew(name: string): Promise<void>;
  remove(): Promise<void>;
}

/** A script with its unsaved text, which this browser keeps. */
export function useScriptDraft(loaded: ScriptView | { readonly text: string }): ScriptDraft {
  const { project, base, routes } = useProject();
  const router = useRouter();
  const [, listChanged] = useScriptsVersion();
  const [saved, setSaved] = useState("id" in loaded ? loaded : undefined);
  const [stored, store] = useStored("local", `script:${project.id}:${saved?.id ?? "scratch"}`);
  const original = saved?.text ?? loaded.text;
  const { text, version }: { text: string; version?: number } = stored
    ? JSON.parse(stored)
    : { ...saved, text: original };
  const isChanged = text !== original;
  const latest = useRef(text);
  useEffect(() => {
    latest.current = text;
  });
  const url = `${base}/scripts/${encodeURIComponent(saved?.id ?? "")}`;

  return {
    saved,
    text,
    isChanged,
    isInConflict: isChanged && version !== saved?.version,
    edit: (next) =>
      store(
        next === original ? undefined : JSON.stringify({ text: next, version: isChanged ? version : saved?.version }),
      ),
    keepMine: () => store(JSON.stringify({ text, version: saved?.version })),
    revert: () => store(undefined),
    async save(name = saved?.name) {
      try {
        const json = { name, text, version: isChanged ? version : saved?.version };
        const script = await api<ScriptView>(url, { method: "PUT", json });
        // What was typed during the save builds on it.
        store(latest.current === text ? undefined : JSON.stringify({ text: latest.current, version: script.version }));
        setSaved(script);
        listChanged();
      } catch (error) {
        if (toApiError(error).problem?.code === "conflict") setSaved(await api<ScriptView>(url));
        throw error;
      }
    },
    async saveAsNew(name) {
      const { id } = await api<ScriptView>(`${base}/scripts`, { json: { name, text } });
      listChanged();
      router.push(routes.script(id));
    },
    async remove() {
      await api(url, { method: "DELETE" });
      store(undefined);
      listChanged();
      router.replace(routes.script());
    },
  };
}
