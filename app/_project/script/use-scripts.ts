import { useSearchParams } from "next/navigation";
import { type Resource, useResource } from "@/app/_lib/use-resource";
import { useStored } from "@/app/_lib/use-stored";
import type { ScriptList } from "@/lib/server/api/scripts";
import { useProject } from "../context";

/** The saved script in view. Without one, the view is the scratch script. */
export function useChosenScript(): string | undefined {
  return useSearchParams().get("script") ?? undefined;
}

/** Call the second member after a change, so that the list is loaded again. */
export function useScriptsVersion(): [number, () => void] {
  const [version = "0", setVersion] = useStored("memory", "scripts-version");
  return [Number(version), () => setVersion(`${Number(version) + 1}`)];
}

export function useScripts(): Resource<ScriptList> {
  return useResource(`${useProject().base}/scripts`, useScriptsVersion()[0]);
}
