import { useSelectedLayoutSegment } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { useProject } from "../context";
import { NavList } from "../sidebar/nav-list";
import { useChosenOperation } from "./use-chosen-operation";

export function OperationsSidebar(): ReactNode {
  const { project, routes } = useProject();
  const chosen = useChosenOperation();
  const showsOperation = useSelectedLayoutSegment() === "operations";
  const groups = useMemo(
    () =>
      project.services.map(({ id, name, operations }) => ({
        id,
        label: name,
        items: operations.map(({ key }) => ({ label: key, href: routes.operation(id, key) })),
      })),
    [project, routes],
  );
  const current = chosen && showsOperation ? routes.operation(chosen.service.id, chosen.operation.key) : undefined;
  return <NavList what="operations" groups={groups} current={current} />;
}
