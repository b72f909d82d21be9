import { Braces, FileCode2, LayoutGrid, type LucideIcon, Send, ShieldCheck, TriangleAlert } from "lucide-react";
import type { ComponentType } from "react";
import type { ProjectView } from "@/lib/server/api/views";
import { GeneratedSidebar } from "../code/generated-sidebar";
import { OperationsSidebar } from "../operation/operations-sidebar";
import { SourcesSidebar } from "../sources/sources-sidebar";
import { ElementsSidebar } from "../validate/elements-sidebar";

export interface Section {
  /** Its folder in app/p/[id]; null for the project's own page. */
  readonly segment: string | null;
  readonly label: string;
  readonly icon: LucideIcon;
  /** Sections that have the same one share its filter and scroll position. */
  readonly sidebar: (project: ProjectView) => ComponentType;
  readonly hidden?: (project: ProjectView) => boolean;
  readonly count?: (project: ProjectView) => number;
}

/** The rail, from top to bottom. A new section is a row here and a folder in app/p/[id]. */
export const SECTIONS: readonly Section[] = [
  {
    segment: null,
    label: "Overview",
    icon: LayoutGrid,
    sidebar: (project) => (project.services.length > 0 ? OperationsSidebar : ElementsSidebar),
  },
  {
    segment: "operations",
    label: "Call",
    icon: Send,
    sidebar: () => OperationsSidebar,
    hidden: (project) => project.services.length === 0,
  },
  { segment: "code", label: "Types", icon: Braces, sidebar: () => GeneratedSidebar },
  { segment: "validate", label: "Validate", icon: ShieldCheck, sidebar: () => ElementsSidebar },
  { segment: "sources", label: "Sources", icon: FileCode2, sidebar: () => SourcesSidebar },
  {
    segment: "problems",
    label: "Problems",
    icon: TriangleAlert,
    sidebar: () => SourcesSidebar,
    count: (project) => project.diagnostics.length,
  },
];
