export interface ShortcutGroup {
  readonly title: string;
  /** `Mod` is Ctrl, or ⌘ on a Mac. A space parts keys that are alternatives or a pair. */
  readonly shortcuts: readonly (readonly [keys: string, does: string])[];
}

/** What the help sheet lists. Each is bound where it acts. */
export const SHORTCUTS: readonly ShortcutGroup[] = [
  {
    title: "Anywhere",
    shortcuts: [
      ["Mod+K", "Go to anything, or run a command"],
      ["/", "Filter the sidebar"],
      ["?", "Show these shortcuts"],
      ["Esc", "Close a dialog"],
    ],
  },
  {
    title: "Calls and code",
    shortcuts: [
      ["Mod+Enter", "Send the request, or run the script or the checks"],
      ["Mod+S", "Save the sources or the script"],
      ["F12", "Go to the definition"],
      ["Alt+Enter", "Jump between TypeScript and schema"],
      ["Mod+F", "Find in the file"],
    ],
  },
  {
    title: "Lists and diagrams",
    shortcuts: [
      ["↑ ↓", "Move between rows"],
      ["→ ←", "Open or close a branch"],
      ["Home End", "Go to the first or last row"],
    ],
  },
  {
    title: "Pane dividers",
    shortcuts: [
      ["← →", "Resize the panes"],
      ["Enter", "Restore their size"],
    ],
  },
];
