import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Input } from "@/app/_ui/field";

export interface Addition {
  readonly label: string;
  readonly documentation?: string | undefined;
  add(): void;
}

const FEW = 10;
const CHIP =
  "inline-flex min-h-6 max-w-full items-center gap-1 rounded-md border border-dashed border-edge px-1.5 text-xs text-muted hover:border-accent hover:text-accent";

/** The parts that can be added at one place. Many get a filter, in which Enter adds the first match. */
export function AddStrip({ path, additions }: { path: string; additions: readonly Addition[] }): ReactNode {
  const [filter, setFilter] = useState("");
  const [all, setAll] = useState(false);
  if (additions.length === 0) return null;
  const wanted = filter.trim().toLowerCase();
  const rank = ({ label }: Addition): number => (label.toLowerCase() === wanted ? 0 : 1);
  const matches = additions
    .filter(({ label }) => label.toLowerCase().includes(wanted))
    .sort((a, b) => rank(a) - rank(b));
  const shown = all || matches.length <= FEW + 2 ? matches : matches.slice(0, FEW);
  const where = path ? ` to ${path}` : "";
  return (
    <div className="flex flex-wrap items-center gap-1 py-1.5">
      {(additions.length > FEW + 2 || filter !== "") && (
        <Input
          type="search"
          aria-label={`Find a part to add${where}`}
          placeholder={`Find among ${additions.length}…`}
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || event.ctrlKey || event.metaKey || wanted === "") return;
            matches[0]?.add();
            setFilter("");
          }}
          className="h-6! w-36 px-1.5! text-xs"
        />
      )}
      {[...shown.entries()].map(([position, { label, documentation, add }]) => (
        <button
          key={`${position} ${label}`}
          type="button"
          aria-label={`Add ${label}${where}`}
          title={documentation?.slice(0, 500)}
          onClick={add}
          className={CHIP}
        >
          <Plus aria-hidden className="size-3 shrink-0" />
          <span className="truncate font-mono">{label}</span>
        </button>
      ))}
      {matches.length === 0 && <span className="text-xs text-muted">Nothing matches.</span>}
      {shown.length < matches.length && (
        <button type="button" className="link min-h-6 px-1 text-xs" onClick={() => setAll(true)}>
          {matches.length - shown.length} more
        </button>
      )}
    </div>
  );
}
