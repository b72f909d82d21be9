import {
  Bookmark,
  BookOpen,
  Braces,
  FileCode2,
  GitCompareArrows,
  History,
  LayoutGrid,
  ListChecks,
  type LucideIcon,
  Send,
  Settings,
  ShieldCheck,
  SquareTerminal,
  TriangleAlert,
  VenetianMask,
} from "lucide-react";
import type { ComponentType } from "react";
import type { ProjectView } from "@/lib/server/api/views";
import { GeneratedSidebar } from "../code/generated-sidebar";
import { ScriptsSidebar } from "../script/scripts-sidebar";
import { ContractSidebar } from "../sidebar/contract-sidebar";
import { SourcesSidebar } from "../sources/sources-sidebar";
import { ElementsSidebar } from "../validate/elements-sidebar";
import { RevisionsSidebar } from "../versions/revisions-sidebar";

/** The rail's groups, from top to bottom. The last stands at its foot. */
export const GROUPS = ["Use", "Read", "Maintain", "Project"] as const;

export interface Section {
  /** Its folder in app/p/[id]; null for the project's own page. */
  readonly segment: string | null;
  readonly label: string;
  readonly icon: LucideIcon;
  /** "Use" unless given. */
  readonly group?: (typeof GROUPS)[number];
  /** Sections that have the same one share its filter and scroll position. */
  readonly sidebar: (project: ProjectView) => ComponentType;
  readonly hidden?: (project: ProjectView) => boolean;
  readonly count?: (project: ProjectView) => number;
}

/** Each group of the rail keeps this order. A new section is a row here and a folder in app/p/[id]. */
export const SECTIONS: readonly Section[] = [
  {
    segment: null,
    label: "Overview",
    icon: LayoutGrid,
    sidebar: () => ContractSidebar,
  },
  {
    segment: "operations",
    label: "Call",
    icon: Send,
    sidebar: () => ContractSidebar,
    hidden: (project) => project.services.length === 0,
  },
  { segment: "script", label: "Script", icon: SquareTerminal, sidebar: () => ScriptsSidebar },
  {
    segment: "saved",
    label: "Saved",
    icon: Bookmark,
    sidebar: () => ContractSidebar,
    hidden: (project) => project.services.length === 0,
  },
  {
    segment: "history",
    label: "History",
    icon: History,
    sidebar: () => ContractSidebar,
    hidden: (project) => project.services.length === 0,
  },
  {
    segment: "mocks",
    label: "Mock",
    icon: VenetianMask,
    sidebar: () => ContractSidebar,
    hidden: (project) => project.services.length === 0,
  },
  { segment: "docs", label: "Docs", icon: BookOpen, group: "Read", sidebar: () => ContractSidebar },
  { segment: "code", label: "Types", icon: Braces, group: "Read", sidebar: () => GeneratedSidebar },
  { segment: "validate", label: "Validate", icon: ShieldCheck, group: "Read", sidebar: () => ElementsSidebar },
  { segment: "sources", label: "Sources", icon: FileCode2, group: "Maintain", sidebar: () => SourcesSidebar },
  {
    segment: "versions",
    label: "Versions",
    icon: GitCompareArrows,
    group: "Maintain",
    sidebar: () => RevisionsSidebar,
  },
  {
    segment: "checks",
    label: "Checks",
    icon: ListChecks,
    group: "Maintain",
    sidebar: () => ContractSidebar,
    hidden: (project) => project.services.length === 0,
  },
  {
    segment: "problems",
    label: "Problems",
    icon: TriangleAlert,
    group: "Maintain",
    sidebar: () => SourcesSidebar,
    count: (project) => project.diagnostics.length,
  },
  {
    segment: "settings",
    label: "Settings",
    icon: Settings,
    group: "Project",
    sidebar: () => ContractSidebar,
    hidden: (project) => !project.can.includes("edit"),
  },
];
