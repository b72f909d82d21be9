export interface NavItem {
  /** Unique in the sidebar. */
  readonly href: string;
  readonly label: string;
  readonly title?: string;
  /** A count or a size, at the end of the row. */
  readonly note?: string | undefined;
  readonly tone?: "error" | "warning" | undefined;
  /** Starts fetching its view, once the pointer or the focus rests on it. */
  readonly preload?: () => void;
}

export interface NavGroup {
  readonly id: string;
  readonly label: string;
  readonly title?: string;
  readonly items: readonly NavItem[];
  readonly startsClosed?: boolean;
}

export type Row =
  | { readonly group: NavGroup; readonly item?: undefined; readonly open: boolean; readonly count: number }
  | { readonly group: NavGroup; readonly item: NavItem };

/** The rows in view. A filter opens all groups, and looks at their labels only where no item's has all its words. */
export function visibleRows(groups: readonly NavGroup[], filter: string, isOpen: (group: NavGroup) => boolean): Row[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const byLabel = groups.some(({ items }) => items.some(({ label }) => matches(label)));
  return groups.flatMap((group): Row[] => {
    // A service's name often holds the word looked for, and would let all its operations through.
    const items = group.items.filter(({ label }) => matches(byLabel ? label : `${group.label}/${label}`));
    if (items.length === 0) return [];
    const open = words.length > 0 || isOpen(group);
    return [{ group, open, count: items.length }, ...(open ? items.map((item) => ({ group, item })) : [])];
  });
}

/** The index of the heading that a row is under. */
export function headingOf(rows: readonly Row[], index: number): number {
  let heading = Math.max(0, Math.min(index, rows.length - 1));
  while (heading > 0 && rows[heading]?.item) heading--;
  return heading;
}

/** One group for each folder. `top` labels the outermost, and those in `whole` take in their subfolders. */
export function groupByFolder(
  files: readonly { path: string }[],
  top: string,
  item: (path: string) => Omit<NavItem, "label">,
  whole: readonly string[] = [],
): NavGroup[] {
  const folders = new Map<string, NavItem[]>();
  for (const { path } of files) {
    const slash = whole.find((folder) => path.startsWith(`${folder}/`))?.length ?? path.lastIndexOf("/");
    const folder = path.slice(0, Math.max(0, slash));
    const items = folders.get(folder) ?? [];
    items.push({ label: path.slice(slash + 1), title: path, ...item(path) });
    folders.set(folder, items);
  }
  return [...folders].map(([id, items]) => ({ id, label: id || top, items })).sort((a, b) => (a.id < b.id ? -1 : 1));
}
