import { Archive, Download, House, Keyboard, Pencil, Share2 } from "lucide-react";
import { THEMES } from "@/app/_lib/theme";
import { setTheme, THEME_ICONS } from "@/app/_shell/theme-switch";
import type { OpenProject } from "../context";
import type { Command } from "./use-commands";

export type HeaderDialog = "rename" | "share" | "export" | "delete" | "palette" | "shortcuts";

export function downloadBindings(base: string): void {
  Object.assign(document.createElement("a"), { href: `${base}/bindings.zip`, download: "" }).click();
}

export function actionsOf({ project, base }: OpenProject, open: (dialog: HeaderDialog) => void): Command[] {
  const actions = [
    { label: "Download the bindings", detail: "zip", icon: Download, run: () => downloadBindings(base) },
    { label: "Export this project", detail: "backup", icon: Archive, run: () => open("export") },
    project.can.includes("share") && {
      label: "Share this project",
      detail: "link",
      icon: Share2,
      run: () => open("share"),
    },
    project.can.includes("edit") && { label: "Rename this project", icon: Pencil, run: () => open("rename") },
    ...THEMES.map((theme) => ({
      label: `Use the ${theme} theme`,
      icon: THEME_ICONS[theme],
      run: () => setTheme(theme),
    })),
    { label: "Show the keyboard shortcuts", detail: "help", icon: Keyboard, run: () => open("shortcuts") },
    { label: "See all projects", detail: "home", icon: House, run: "/" },
  ];
  return actions.flatMap((action) => (action ? { kind: "Action", ...action } : []));
}
