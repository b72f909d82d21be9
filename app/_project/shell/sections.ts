import { Braces, FileCode2, LayoutGrid, type LucideIcon, Send, ShieldCheck, TriangleAlert } from "lucide-react";
import type { ComponentType } from "react";
import type { ProjectView } from "@/lib/server/api/views";
import { GeneratedSidebar } from "../code/generated-sidebar";
import { OperationsSidebar } from "../operation/operations-sidebar";
import { OverviewSidebar } from "../overview/overview-sidebar";
import { SourcesSidebar } from "../sources/sources-sidebar";
import { ElementsSidebar } from "../validate/elements-sidebar";

export interface Section {
  /** Its folder in app/p/[id]; null for the project's own page. */
  readonly segment: string | null;
  readonly label: string;
  readonly icon: LucideIcon;
  readonly Sidebar: ComponentType;
  readonly hidden?: (project: ProjectView) => boolean;
  readonly count?: (project: ProjectView) => number;
}

/** The rail, from top to bottom. A new section is a row here and a folder in app/p/[id]. */
export const SECTIONS: readonly Section[] = [
  { segment: null, label: "Overview", icon: LayoutGrid, Sidebar: OverviewSidebar },
  {
    segment: "operations",
    label: "Call",
    icon: Send,
    Sidebar: OperationsSidebar,
    hidden: (project) => project.services.length === 0,
  },
  { segment: "code", label: "Types", icon: Braces, Sidebar: GeneratedSidebar },
  { segment: "validate", label: "Validate", icon: ShieldCheck, Sidebar: ElementsSidebar },
  { segment: "sources", label: "Sources", icon: FileCode2, Sidebar: SourcesSidebar },
  {
    segment: "problems",
    label: "Problems",
    icon: TriangleAlert,
    Sidebar: SourcesSidebar,
    count: (project) => project.diagnostics.length,
  },
];
