import { useStored } from "@/app/_lib/use-stored";
import type { EnvironmentView } from "@/lib/server/api/calls";
import type { Variables } from "@/lib/server/keep/references";
import { useProject } from "../context";
import { useEnvironments } from "./use-kept";

export interface ChosenEnvironment {
  readonly environment: EnvironmentView | undefined;
  readonly variables: Variables;
  readonly all: readonly EnvironmentView[];
  choose(id: string | undefined): void;
}

const NONE: Variables = {};

/** The choice is this browser's own, so that nobody moves a colleague to production. */
export function useEnvironment(): ChosenEnvironment {
  const [id, choose] = useStored("local", `environment:${useProject().project.id}`);
  const all = useEnvironments().data?.environments ?? [];
  const environment = all.find((each) => each.id === id);
  return { environment, variables: environment?.variables ?? NONE, all, choose };
}
