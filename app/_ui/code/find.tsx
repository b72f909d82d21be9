"use client";

import { type KeyboardEvent, type ReactNode, useMemo, useRef, useState } from "react";
import { formatNumber } from "@/app/_lib/format";
import { useShortcut } from "@/app/_lib/use-shortcut";
import { Input } from "../field";
import type { Place } from "./types";

/** Finds lines in a text. The browser's own search sees only the lines that are painted. */
export function Find({ text, onFound }: { text: string; onFound: (place: Place) => void }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [search, setSearch] = useState<{ query: string; hits: readonly number[]; at: number }>();
  const searching = search !== undefined;
  const lines = useMemo(() => (searching ? text.toLowerCase().split(/\r\n|\r|\n/) : []), [text, searching]);
  useShortcut("Mod+f", () => input.current?.select());

  function go(query: string, hits: readonly number[], at: number): void {
    setSearch({ query, hits, at });
    const line = hits[at];
    if (line !== undefined) onFound({ line });
  }

  function change(query: string): void {
    const wanted = query.toLowerCase();
    go(query, query === "" ? [] : lines.flatMap((line, index) => (line.includes(wanted) ? index + 1 : [])), 0);
  }

  function next(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !search?.hits.length) return;
    const { query, hits, at } = search;
    go(query, hits, (at + (event.shiftKey ? hits.length - 1 : 1)) % hits.length);
  }

  return (
    <div className="flex items-center gap-2">
      <span role="status" className="whitespace-nowrap text-xs text-muted tabular-nums empty:hidden">
        {search?.query &&
          (search.hits.length === 0 ? "No match" : `${search.at + 1} of ${formatNumber(search.hits.length)}`)}
      </span>
      <Input
        ref={input}
        type="search"
        aria-label="Find in the file"
        placeholder="Find"
        title="Enter goes to the next line, Shift+Enter to the one before"
        value={search?.query ?? ""}
        onFocus={() => setSearch(search ?? { query: "", hits: [], at: 0 })}
        onChange={(event) => change(event.target.value)}
        onKeyDown={next}
        className="max-h-7 w-28 text-xs md:w-40"
      />
    </div>
  );
}
