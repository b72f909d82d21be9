import { type ReactNode, useMemo } from "react";
import { Loaded } from "@/app/_ui/loaded";
import type { ScriptList } from "@/lib/server/api/scripts";
import { useProject } from "../context";
import { NavList } from "../sidebar/nav-list";
import { useChosenScript, useScripts } from "./use-scripts";

export function ScriptsSidebar(): ReactNode {
  return (
    <Loaded resource={useScripts()} what="the scripts">
      {({ scripts }) => <Scripts scripts={scripts} />}
    </Loaded>
  );
}

function Scripts({ scripts }: ScriptList): ReactNode {
  const { routes } = useProject();
  const groups = useMemo(
    () => [
      { id: "own", label: "In this browser", items: [{ href: routes.script(), label: "Scratch" }] },
      {
        id: "saved",
        label: "In the project",
        items: scripts.map(({ id, name }) => ({ href: routes.script(id), label: name })),
      },
    ],
    [scripts, routes],
  );
  return <NavList what="scripts" groups={groups} current={routes.script(useChosenScript())} />;
}
