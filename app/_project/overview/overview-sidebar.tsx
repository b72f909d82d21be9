import type { ReactNode } from "react";
import { useProject } from "../context";
import { OperationsSidebar } from "../operation/operations-sidebar";
import { ElementsSidebar } from "../validate/elements-sidebar";

/** What the contract is about: its operations, or a schema's elements. */
export function OverviewSidebar(): ReactNode {
  return useProject().project.services.length > 0 ? <OperationsSidebar /> : <ElementsSidebar />;
}
